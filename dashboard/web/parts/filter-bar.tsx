import { useState } from "react";
import { useAddress } from "../data/address.js";
import { counted, moment } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Choice, Typed } from "./fields.js";
import { ClearFilters } from "./notices.js";

const MINDS = [
  { value: "model", label: "Model walks" },
  { value: "offline", label: "Offline walks" },
];

export function FilterBar() {
  const { filters, isFiltered } = useAddress();
  const { data: options } = useApi("/api/filters");
  const [isUnfolded, setUnfolded] = useState(false);
  const runs = (options?.runs ?? []).map(({ run_id, command, start_time, sessions }) => ({
    value: run_id,
    label: `${moment(start_time)} · ${command} · ${counted(sessions, "session")}`,
  }));
  return (
    <search aria-label="Filters">
      <button
        type="button"
        className="button fold"
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        Filters{isFiltered && ` (${Object.keys(filters).length} set)`}
      </button>
      <div className="fields">
        <Choice name="run" label="Run" all="All runs" options={runs} />
        <Choice name="mind" label="Mind" all="Offline and model" options={MINDS} />
        <Choice name="model" label="Model" all="All models" options={options?.models ?? []} />
        <Choice name="site" label="Site" all="All sites" options={options?.sites ?? []} />
        <Typed name="from" label="From (UTC)" type="date" />
        <Typed name="to" label="To (UTC)" type="date" />
        {isFiltered && <ClearFilters />}
      </div>
    </search>
  );
}
