import { onTestFinished } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { configSchema } from "../../src/config/schema.js";
import { Budget } from "../../src/mind/meter.js";
import { offlineMind } from "../../src/mind/offline/offline-mind.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { newRun, planRandomWalks } from "../../src/run/plan.js";
import { startSandbox } from "../../src/sandbox/server.js";
import { sendFeedback } from "../../src/sites/send-feedback.js";
import { WritePacer } from "../../src/sites/write-pacer.js";
import { Trace } from "../../src/trace/trace.js";
import { walk } from "../../src/walker/walk.js";
import { startStandIn } from "./stand-in/index.js";

export const defaultConfig = configSchema.parse({});
const personas = loadPersonaConfig(packagePath("configs/persona_config.yaml"));

export function aSpec({ limits = {}, ...own } = {}) {
  const [spec] = planRandomWalks(defaultConfig, personas, newRun("run", "test"), "http://127.0.0.1/", 1);
  return { ...spec, ...own, limits: { ...spec.limits, ...limits } };
}

export async function sandboxFor(options = {}) {
  const sandbox = await startSandbox(options);
  onTestFinished(() => sandbox.close());
  return sandbox;
}

export async function standInFor(provider, options = {}) {
  const standIn = await startStandIn(provider, options);
  onTestFinished(() => standIn.close());
  return standIn;
}

/** A site with no browser behind it, for tests of the graph and the store. */
export function paperSite({ text = "A blank page.", tools = [] } = {}) {
  return {
    description: "A sheet of paper.",
    visit: ({ trace, spec }) => ({
      tools: [sendFeedback(trace), ...tools],
      notes: [],
      open: async () => ({ ok: true, text: "It opens." }),
      observe: async () => ({ url: spec.url, text, items: [], position: null }),
      close: async () => ({ ok: true, text: "It closes." }),
    }),
  };
}

/** Enters, and gives feedback for as long as it is allowed to. */
export function scriptedMind(overrides = {}) {
  return {
    decide: async () => ({ reason: "Why not.", open: true }),
    reflect: async () => ({ thought: "Hm.", mood: "wistful", valence: -0.25, arousal: 0.5 }),
    select: async () => ({ reason: "I have views.", action: "send_feedback", args: { text: "Nice." } }),
    summarize: async () => ({ summary: "It was paper." }),
    ...overrides,
  };
}

/** Runs the real graph and returns its events. */
export async function walked({ spec = aSpec(), listeners = [], ...parts } = {}) {
  const trace = new Trace(spec.session_id, listeners);
  await walk({
    spec,
    trace,
    site: paperSite(),
    mind: offlineMind(spec),
    browser: undefined,
    credentials: {},
    wording: defaultConfig.status_config,
    pacer: new WritePacer(0),
    invite: () => ({ refusal: "No room." }),
    runBudget: new Budget("run", { cost_usd: 100, tokens: 1e9 }),
    interrupt: new AbortController().signal,
    ...parts,
  });
  return trace.events;
}
