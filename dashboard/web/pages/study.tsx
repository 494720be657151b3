import { useParams } from "wouter";
import {
  decimal,
  differenceText,
  effectText,
  INTERVAL_NOTE,
  meanText,
  pText,
} from "../../../src/research/report/numbers.js";
import type { StudyDetail } from "../../api.js";
import { counted, number } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards, Figure, Figures } from "../parts/card.js";
import { type Column, DataTable } from "../parts/data-table.js";
import { Disclosure } from "../parts/disclosure.js";
import { WalkerLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Badge } from "../parts/marks.js";
import { Page } from "../parts/page.js";
import "../styles/studies.css";

type Outcome = StudyDetail["outcomes"][number];

const CELL_COUNTS: readonly Column<StudyDetail["cells"][number]>[] = [
  { label: "Planned", kind: "number", cell: ({ planned }) => planned },
  { label: "Finished", kind: "number", cell: ({ finished }) => finished },
  { label: "Failed", kind: "number", cell: ({ failed }) => failed },
  { label: "Friends", kind: "number", cell: ({ friends }) => friends },
  { label: "Independent units", kind: "number", cell: ({ units }) => units },
  {
    label: "Sessions",
    kind: "prose",
    cell: ({ sessions }) =>
      sessions.length ? (
        <Disclosure summary={counted(sessions.length, "session")}>
          <ul className="study-sessions">
            {sessions.map((walker) => (
              <li key={walker.session_id}>
                <WalkerLink walker={walker} />
              </li>
            ))}
          </ul>
        </Disclosure>
      ) : null,
  },
];

export function StudyPage() {
  const result = useApi("/api/studies/:id", { key: useParams().id });
  const study = result.data;
  const downloads = study && (
    <div className="study-downloads">
      <a className="button" href={`/api/studies/${study.study_id}/report.html`} download>
        Download report
      </a>
      <a className="button" href={`/api/studies/${study.study_id}/report.zip`} download>
        Download with data
      </a>
    </div>
  );
  return (
    <Page title={study?.name ?? "Study"} lead={<bdi>{study?.question}</bdi>} aside={downloads}>
      <Loaded result={result}>{(detail) => <Study {...detail} />}</Loaded>
    </Page>
  );
}

function Study({ caveat, answer, warnings, progress, factors, cells, outcomes }: StudyDetail) {
  const heading = factors.join(" · ") || "Cell";
  return (
    <>
      <p className="study-caveat">{caveat}</p>
      <Figures>
        <Figure
          label="Finished"
          value={number(progress.finished)}
          note={`of ${counted(progress.planned, "walk")}`}
        />
        <Figure label="Failed" value={number(progress.failed)} />
        <Figure label="Yet to run" value={number(progress.missing)} />
        <Figure label="Independent units" value={number(progress.units)} />
      </Figures>
      <Cards>
        <Card title="Answer" note={INTERVAL_NOTE} span={warnings.length ? "half" : "full"}>
          <Sentences lines={answer} />
        </Card>
        {warnings.length > 0 && (
          <Card title="Warnings">
            <Sentences lines={warnings} />
          </Card>
        )}
        <Card title="Cells" span="full">
          <DataTable
            label="Walks in each cell"
            columns={[{ label: heading, cell: ({ label }) => label }, ...CELL_COUNTS]}
            rows={cells}
          />
        </Card>
        {outcomes.map((outcome) => (
          <OutcomeCard key={outcome.name} outcome={outcome} heading={heading} />
        ))}
      </Cards>
    </>
  );
}

function Sentences({ lines }: { lines: readonly string[] }) {
  return (
    <ul className="study-sentences">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

function OutcomeCard({ outcome, heading }: { outcome: Outcome; heading: string }) {
  const { label, meaning, kind, cells, comparisons } = outcome;
  const estimates: Column<Outcome["cells"][number]>[] = [
    { label: heading, cell: (cell) => cell.label },
    { label: "Mean [95% CI]", kind: "number", cell: (cell) => meanText(cell, kind) },
    { label: "SD", kind: "number", cell: ({ sd }) => decimal(sd) },
    { label: "Units", kind: "number", cell: ({ n }) => n },
  ];
  const contrasts: Column<Outcome["comparisons"][number]>[] = [
    {
      label: "Comparison",
      kind: "prose",
      cell: (one) => (
        <>
          <bdi>{one.label}</bdi> {one.significant && <Badge tone="warm">significant</Badge>}
        </>
      ),
    },
    { label: "Difference [95% CI]", kind: "number", cell: (one) => differenceText(one, kind) },
    { label: "Effect size", kind: "number", cell: effectText },
    { label: "Test", cell: ({ test }) => test },
    { label: "n", kind: "number", cell: ({ n }) => n },
    { label: "Holm p", kind: "number", cell: ({ pHolm }) => pText(pHolm) },
  ];
  return (
    <Card title={label} note={meaning} span="full">
      <DataTable label={`${label} in each cell`} columns={estimates} rows={cells} />
      {comparisons.length > 0 && (
        <DataTable label={`Differences in ${label}`} columns={contrasts} rows={comparisons} />
      )}
    </Card>
  );
}
