import type { ReactNode } from "react";
import { NOTHING } from "../data/format.js";

export function Cards({ children }: { children: ReactNode }) {
  return <div className="cards">{children}</div>;
}

interface CardProps {
  title: string;
  note?: ReactNode;
  /** The share of a wide screen. Narrow ones stack the cards. */
  span?: "third" | "half" | "two-thirds" | "full";
  children: ReactNode;
}

export function Card({ title, note, span = "half", children }: CardProps) {
  return (
    <section className={`card ${span}`}>
      <header>
        <h2>{title}</h2>
        {note && <p className="note">{note}</p>}
      </header>
      {children}
    </section>
  );
}

export function Figures({ children }: { children: ReactNode }) {
  return <dl className="figures">{children}</dl>;
}

export function Figure({ label, value, note }: { label: string; value: string; note?: string }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd className="value">{value}</dd>
      {note && <dd className="note">{note}</dd>}
    </div>
  );
}

/** Labelled values. Those that are undefined are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  return (
    <dl className="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{typeof value === "string" ? <bdi>{value || NOTHING}</bdi> : (value ?? NOTHING)}</dd>
        </div>
      ))}
    </dl>
  );
}
