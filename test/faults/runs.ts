import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { withRuntime } from "../../src/run/runtime.js";
import { walkerReply } from "../support/stand-in/index.js";
import { standInFor } from "../support/walks.js";
import { eventually, processesMentioning } from "../support/workspace.js";
import { descendantsOf, liveProcesses } from "./processes.js";

/** A model that holds each walker at a gate, once it has `heldAfter` actions behind it and the page is open. */
export async function gatedModel(actions, heldAfter = 0) {
  const script = walkerReply(actions);
  const reflections = new Map();
  const held = [];
  const { llmConfig } = await standInFor("ollama", {
    async reply(request) {
      const answer = script(request);
      if (!("thought" in answer)) return answer;
      const earlier = reflections.get(request.system) ?? 0;
      reflections.set(request.system, earlier + 1);
      if (earlier === heldAfter) await new Promise((release) => held.push(release));
      return answer;
    },
  });
  return {
    llmConfig,
    holds: (count) => eventually(() => held.length === count),
    release() {
      for (const release of held.splice(0)) release();
    },
  };
}

/** Remembers the processes under `pid`, which cannot be traced to it once their parent is dead. */
function family(pid) {
  const seen = new Set();
  return {
    processes() {
      const now = descendantsOf(pid);
      for (const { identity } of now) seen.add(identity);
      return now;
    },
    survivors: () => liveProcesses().filter(({ identity }) => seen.has(identity)),
  };
}

/** `voidwalk run`, leading a process group as it does in a terminal. */
export function startRun(space, args = []) {
  const { child, output, done } = space.start(["run", "--reporter", "ndjson", ...args], { detached: true });
  const events = () =>
    output.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { space, child, output, done, events, ...family(child.pid) };
}

/** A run in this process, for faults that differ from walk to walk. */
export function startRuntime(space, work) {
  vi.stubEnv("TMPDIR", space.folder);
  const stop = new AbortController();
  const events = [];
  const onEvent = (event) => events.push(event);
  const done = withRuntime(
    { settings: space.settings(), signal: stop.signal, notify() {}, onEvent },
    [],
    work,
  );
  onTestFinished(async () => {
    stop.abort();
    await done.catch(() => {});
    vi.unstubAllEnvs();
  });
  return { space, done, events: () => events, ...family(process.pid) };
}

export const errorSaying = (words) => ({ exit_reason: "error", error: expect.stringMatching(words) });
export const finished = { exit_reason: "decide to close", error: null, summary: expect.any(String) };

export async function expectNothingLeftRunning({ space, survivors }) {
  await vi.waitFor(
    () => {
      expect(survivors()).toEqual([]);
      expect(processesMentioning(space.folder)).toEqual([]);
      expect(readdirSync(space.folder).filter((name) => !["config.yaml", "data"].includes(name))).toEqual([]);
    },
    { timeout: 15_000, interval: 100 },
  );
}

/**
 * What holds after any fault. `endings` describes the stored session of each walk that started, in the order of
 * `specs`, or else of starting.
 */
export async function expectNothingLost(run, endings, specs = undefined) {
  await expectNothingLeftRunning(run);
  const started = run.events().filter(({ event }) => event === "walk_start");
  const rows = await run.space.sql("select * from sessions");
  expect(rows.map((row) => row.session_id).sort()).toEqual(started.map((walk) => walk.session_id).sort());
  expect(
    (specs ?? started).map((walk) => rows.find((row) => row.session_id === walk.session_id)),
  ).toMatchObject(endings);
  expect(readdirSync(join(run.space.home, "journal"))).toEqual([]);
}
