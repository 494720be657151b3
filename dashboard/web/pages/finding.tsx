import { useParams } from "wouter";
import { agreementMatrix } from "../../../src/qa/findings/matrix.js";
import type { FindingDetail } from "../../api.js";
import { counted, moment } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards, Facts } from "../parts/card.js";
import { type Column, DataTable } from "../parts/data-table.js";
import { Severity, Standing } from "../parts/finding-marks.js";
import { WalkerLink, WebLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Badge, Model } from "../parts/marks.js";
import { Command } from "../parts/notices.js";
import { Page } from "../parts/page.js";
import "../styles/findings.css";

const HISTORY: readonly Column<FindingDetail["history"][number]>[] = [
  { label: "When (UTC)", cell: ({ time }) => moment(time) },
  { label: "Change", cell: ({ change }) => change },
  { label: "Reason", cell: ({ reason }) => reason && <bdi className="finding-reason">{reason}</bdi> },
];

const SIGHTINGS: readonly Column<FindingDetail["sightings"][number]>[] = [
  {
    label: "Walker",
    cell: ({ session_id, persona: name }) =>
      session_id ? <WalkerLink walker={{ session_id, name }} /> : name,
  },
  { label: "Model", cell: ({ model }) => <Model model={model} /> },
  {
    label: "What and where",
    kind: "prose",
    cell: ({ title, url, grounded }) => (
      <>
        <bdi>{title}</bdi> {!grounded && <Badge>ungrounded</Badge>}
        <div className="note">
          <bdi>{url}</bdi>
        </div>
      </>
    ),
  },
];

export function FindingPage() {
  const result = useApi("/api/findings/:id", { key: useParams().id });
  const kind = result.data?.kind ?? "finding";
  return (
    <Page title={kind.charAt(0).toUpperCase() + kind.slice(1)} lead={<bdi>{result.data?.title}</bdi>}>
      <Loaded result={result}>{(finding) => <Finding {...finding} />}</Loaded>
    </Page>
  );
}

function Finding(finding: FindingDetail) {
  const { id, severity, status, url, element, evidence, grounded, steps, personas, models } = finding;
  const { header, rows } = agreementMatrix(finding.agreement);
  const matrix = header.map((label, index) => ({ label, cell: (row: string[]) => row[index] || null }));
  return (
    <Cards>
      <Card
        title="Evidence"
        note={grounded ? undefined : "The walker never saw what it quotes."}
        span={finding.has_screenshot ? "half" : "full"}
      >
        <Facts
          facts={{
            Severity: <Severity severity={severity} />,
            State: <Standing {...finding} />,
            "Last seen (UTC)": moment(finding.last_seen),
            Page: <WebLink url={url} />,
            Element: element ?? undefined,
          }}
        />
        <pre className="finding-evidence" dir="auto">
          {evidence || "Nothing was quoted."}
        </pre>
        <h3>Steps to reproduce</h3>
        <ol className="finding-steps">
          {steps.map((step, index) => (
            <li key={index}>
              <bdi>{step}</bdi>
            </li>
          ))}
        </ol>
      </Card>
      {finding.has_screenshot && (
        <Card title="Screenshot">
          <img
            className="finding-picture"
            src={`/api/findings/${id}/screenshot`}
            alt="The page as the walker saw it"
          />
        </Card>
      )}
      <Card
        title="Agreement"
        note={`${counted(personas, "persona")} and ${counted(models, "model")}. How many of their walks saw it, in the runs that did.`}
      >
        <DataTable label="Agreement matrix" columns={matrix} rows={rows} />
      </Card>
      <Card title="History">
        <DataTable label="Changes" columns={HISTORY} rows={finding.history} />
        <Command>{`voidwalk findings ${status === "open" ? "resolve" : "reopen"} ${id.slice(0, 8)}`}</Command>
      </Card>
      <Card title="Latest sightings" span="full">
        <DataTable label="Sightings" columns={SIGHTINGS} rows={finding.sightings} />
      </Card>
    </Cards>
  );
}
