import type { StudyRow } from "../../api.js";
import { moment } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { type Column, DataTable } from "../parts/data-table.js";
import { PageLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Model } from "../parts/marks.js";
import { Command, Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";
import "../styles/studies.css";

const COLUMNS: readonly Column<StudyRow>[] = [
  {
    label: "Study",
    kind: "prose",
    cell: ({ name, question }) => (
      <>
        <PageLink to={`/studies/${name}`}>{name}</PageLink>
        <div className="note" dir="auto">
          {question}
        </div>
      </>
    ),
  },
  { label: "Factors", cell: ({ factors }) => factors.join(" × ") || null },
  { label: "Models", cell: ({ models }) => models.map((model) => <Model key={model} model={model} />) },
  {
    label: "Finished",
    cell: ({ name, progress: { finished, planned } }) => (
      <span className="study-progress">
        <progress aria-label={`Progress of ${name}`} value={finished} max={planned} />
        {finished} of {planned}
      </span>
    ),
  },
  { label: "Failed", kind: "number", cell: ({ progress }) => progress.failed },
  { label: "Begun (UTC)", cell: ({ created_at }) => moment(created_at) },
];

export function StudiesPage() {
  const result = useApi("/api/studies");
  return (
    <Page title="Studies" lead="Experiments on simulated people, the newest first.">
      <Loaded result={result}>
        {(studies) =>
          studies.length ? (
            <div className="card">
              <DataTable label="Studies" columns={COLUMNS} rows={studies} />
            </div>
          ) : (
            <Empty title="No study has been run">
              <p>A study crosses conditions, walks each, and compares them. This one needs no model.</p>
              <Command>make study file=configs/studies/hostile-canvas.yaml</Command>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
