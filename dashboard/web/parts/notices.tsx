import type { ReactNode } from "react";
import { NO_FILTERS, useAddress } from "../data/address.js";
import { useApi } from "../data/use-api.js";

export const RUN_COMMAND = "make run-walkers n=5 parallel=true";

export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <section className="empty">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Command({ children }: { children: string }) {
  return <code className="command">{children}</code>;
}

export function Problem({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="problem" role="alert">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

export function Outage({ of, detail }: { of: "database" | "server"; detail?: string }) {
  return (
    <Problem
      title={of === "database" ? "The database is unreachable" : "The dashboard's server is not answering"}
    >
      {detail} This page keeps trying, and recovers by itself.
    </Problem>
  );
}

export function ClearFilters() {
  const { change } = useAddress();
  return (
    <button type="button" className="button" onClick={() => change(NO_FILTERS)}>
      Clear filters
    </button>
  );
}

export function NoSessions() {
  const { isFiltered } = useAddress();
  const { data: options } = useApi("/api/filters");
  if (isFiltered && options?.total_sessions !== 0) {
    return (
      <Empty title="No session matches these filters">
        <p>Widen them, or clear them to see every stored walk.</p>
        <ClearFilters />
      </Empty>
    );
  }
  return (
    <Empty title="Nobody has walked yet">
      <p>Send five walkers through the practice site. They appear here as they finish.</p>
      <Command>{RUN_COMMAND}</Command>
    </Empty>
  );
}
