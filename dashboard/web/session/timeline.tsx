import type { SessionDetail } from "../../api.js";
import { NothingRecorded } from "../charts/chart.js";
import { duration, spaced } from "../data/format.js";
import { Facts } from "../parts/card.js";
import { Disclosure } from "../parts/disclosure.js";
import { WebLink } from "../parts/links.js";
import { Badge } from "../parts/marks.js";

type Action = SessionDetail["actions"][number];

export function Timeline({ actions }: Pick<SessionDetail, "actions">) {
  if (actions.length === 0) return <NothingRecorded />;
  return (
    <ol className="timeline">
      {actions.map((action, index) => (
        <li key={action.id} className={action.node === "execute_tool" ? "deed" : undefined}>
          <Disclosure
            summary={
              <>
                <span className="step">{action.step !== actions[index - 1]?.step && action.step}</span>
                <span className="name">
                  {spaced(action.name)} {action.ok === false && <Badge tone="bad">failed</Badge>}
                </span>
                <span className="gist">
                  <bdi>{(action.function_result ?? action.llm_reason ?? "").slice(0, 200)}</bdi>
                </span>
                <span className="took">{action.duration_ms !== null && duration(action.duration_ms)}</span>
              </>
            }
          >
            <Exchange action={action} />
          </Disclosure>
        </li>
      ))}
    </ol>
  );
}

function Exchange({ action }: { action: Action }) {
  const { timestamp, url, detail, llm_prompt, llm_answer, llm_reason, function_result } = action;
  const block = (text: string | null | undefined) => (text ? <pre dir="auto">{text}</pre> : undefined);
  return (
    <Facts
      facts={{
        Time: `${timestamp.slice(11, 23)} UTC`,
        Address: url ? <WebLink url={url} /> : undefined,
        Prompt: block(llm_prompt),
        Answer: block(llm_answer),
        Reason: llm_reason ?? undefined,
        Arguments: block(detail?.args && JSON.stringify(detail.args)),
        Result: block(function_result),
        Saw: block(detail?.observation?.text),
      }}
    />
  );
}
