import type { ReactNode } from "react";
import { moodColour } from "../../../src/report/mood-colour.js";
import { NOTHING } from "../data/format.js";

export function Dot({ colour }: { colour: string }) {
  return <span className="dot" style={{ background: colour }} />;
}

export function Mood({ mood }: { mood: string | null }) {
  if (!mood) return NOTHING;
  return (
    <span className="mood">
      <Dot colour={moodColour(mood)} />
      <bdi>{mood}</bdi>
    </span>
  );
}

export function MoodTurn({ from, to }: { from: string | null; to: string | null }) {
  if (!from || from === to) return <Mood mood={to} />;
  return (
    <span>
      <Mood mood={from} /> <span className="note">→</span> <Mood mood={to} />
    </span>
  );
}

export function Badge({ tone = "", children }: { tone?: "" | "bad" | "warm"; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function Model({ model }: { model: string | null }) {
  if (model === null) return <Badge>unknown model</Badge>;
  if (model !== "offline") return <Badge tone="warm">{model}</Badge>;
  return (
    <span className="badge offline" title="Played by offline rules, with no language model">
      offline
    </span>
  );
}

export function Exit({ reason }: { reason: string | null }) {
  return reason === "error" || reason === "crashed" ? (
    <Badge tone="bad">{reason}</Badge>
  ) : (
    (reason ?? NOTHING)
  );
}

/** The words of a walker or a page, in whichever direction they run. */
export function Voice({ children }: { children: string | null }) {
  if (!children) return null;
  return (
    <p className="voice" dir="auto">
      {children}
    </p>
  );
}
