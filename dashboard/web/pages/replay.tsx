import { useEffect, useEffectEvent } from "react";
import { moodColour } from "../../../src/report/mood-colour.js";
import type { SessionDetail } from "../../api.js";
import { useAddress } from "../data/address.js";
import { spaced } from "../data/format.js";
import { WebLink } from "../parts/links.js";
import { Badge, MoodTurn, Voice } from "../parts/marks.js";
import { Command, Empty, RUN_COMMAND } from "../parts/notices.js";
import { SessionFrame } from "../session/session-frame.js";

export function ReplayPage() {
  return <SessionFrame view="Replay">{(detail) => <Replay detail={detail} />}</SessionFrame>;
}

function Replay({ detail }: { detail: SessionDetail }) {
  const { get, change } = useAddress();
  const last = Math.max(0, ...detail.actions.map(({ step }) => step ?? 0));
  const within = (step: number) => Math.max(0, Math.min(last, step));
  const step = within(Number.parseInt(get("step"), 10) || 0);
  const goTo = (target: number) => change({ step: within(target) }, { replace: true });

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last }[event.key];
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    goTo(target);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  if (detail.actions.length > 0 && detail.actions.every((action) => action.step === null)) {
    return (
      <Empty title="This walk has no numbered steps">
        <p>It was stored by an older tool. Its timeline is under Details.</p>
      </Empty>
    );
  }
  const colours = Array.from({ length: last + 1 }, (_, index) => {
    const colour = moodColour(detail.reflections.findLast((row) => row.step === index)?.mood_after ?? null);
    return `${colour} ${(100 * index) / (last + 1)}% ${(100 * (index + 1)) / (last + 1)}%`;
  });
  return (
    <>
      <div className="transport">
        <button type="button" className="button" disabled={step === 0} onClick={() => goTo(step - 1)}>
          Previous
        </button>
        <input
          type="range"
          aria-label="Step"
          max={last}
          value={step}
          style={{ backgroundImage: `linear-gradient(to right, ${colours.join(", ")})` }}
          onChange={({ target }) => goTo(target.valueAsNumber)}
        />
        <button type="button" className="button" disabled={step === last} onClick={() => goTo(step + 1)}>
          Next
        </button>
        <span className="note keys">
          <kbd>←</kbd> <kbd>→</kbd> <kbd>Home</kbd> <kbd>End</kbd>
        </span>
      </div>
      <div className="replay">
        <View detail={detail} step={step} />
        <section className="card" aria-live="polite">
          <h2>
            Step {step} of {last}
          </h2>
          <Moment detail={detail} step={step} />
        </section>
      </div>
    </>
  );
}

interface StepProps {
  detail: SessionDetail;
  step: number;
}

function View({ detail: { session, actions, screenshot_steps }, step }: StepProps) {
  const seen = actions.findLast((row) => row.step === step && row.detail?.observation)?.detail?.observation;
  const wereTaken = screenshot_steps.length > 0 || session.spec?.screenshots;
  return (
    <div className="stack">
      {screenshot_steps.includes(step) ? (
        <img
          className="screenshot"
          src={`/api/sessions/${session.session_id}/screenshots/${step}`}
          alt={`What the walker saw at step ${step}`}
          width={1280}
          height={800}
        />
      ) : (
        <>
          <Empty title={wereTaken ? "No screenshot of this step" : "This walk has no screenshots"}>
            {!wereTaken && (
              <>
                <p>
                  To keep them next time, add <code>--screenshots</code> to <code>voidwalk run</code>, or use:
                </p>
                <Command>{`${RUN_COMMAND} screenshots=true`}</Command>
              </>
            )}
          </Empty>
          {seen && <pre dir="auto">{seen.text}</pre>}
        </>
      )}
      {seen && (
        <p className="note">
          <WebLink url={seen.url} />
        </p>
      )}
    </div>
  );
}

function Moment({ detail: { actions, reflections }, step }: StepProps) {
  const node = step === 0 ? "decide_open_website" : "execute_tool";
  const action = actions.find((row) => row.step === step && row.node === node);
  const reflection = reflections.findLast((row) => row.step === step);
  return (
    <ol className="moment">
      {action?.llm_reason && (
        <li>
          <h3>Intention</h3>
          <Voice>{action.llm_reason}</Voice>
        </li>
      )}
      {action && (
        <li>
          <h3>Action</h3>
          <p>
            <strong>{spaced(action.name)}</strong> {action.ok === false && <Badge tone="bad">failed</Badge>}
          </p>
          {Object.entries(action.detail?.args ?? {}).map(([name, value]) => (
            <p key={name}>
              <span className="note">{spaced(name)}</span>{" "}
              <bdi>{typeof value === "string" ? value : JSON.stringify(value)}</bdi>
            </p>
          ))}
          <p className="note" dir="auto">
            {action.function_result}
          </p>
        </li>
      )}
      {reflection && (
        <li>
          <h3>Thought</h3>
          <Voice>{reflection.reflection}</Voice>
          <p>
            <MoodTurn from={reflection.mood_before} to={reflection.mood_after} />
          </p>
        </li>
      )}
    </ol>
  );
}
