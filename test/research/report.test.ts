import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { startDashboard } from "../../dashboard/server/server.js";
import { describeAnalysis, studyReport } from "../../src/cli/actions/study-report.js";
import { packagePath } from "../../src/config/package.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { readResults } from "../../src/research/outcomes/study-results.js";
import { renderStudy } from "../../src/research/report/study-report.js";
import { enrol } from "../../src/research/study/enrol.js";
import { missingSpecs } from "../../src/research/study/missing.js";
import { planStudy } from "../../src/research/study/plan.js";
import { studyFileSchema } from "../../src/research/study/schema.js";
import { findStudy } from "../../src/research/study/stored.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { openViewer } from "../dashboard/pages-viewer.js";
import { defaultConfig, paperSite, scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const HARSH = "=<b id=planted>";
const TEXTS = [
  "=Hello, is anyone out there tonight?",
  "=hello, is anyone out there tonight",
  "今夜は星がきれいですね",
  "1234",
];
const MOODS = [
  ["Quite  Calm", 0.5],
  [" quite calm", 0.5],
  ["</text><b id=planted>", -0.5],
];

const cleanUps = [];
let space;
let db;
let study;
let report;
let url;

const rowsOf = (table) =>
  report.data[`${table}.jsonl`]
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const walkAt = (level, replicate) =>
  rowsOf("walks").find((row) => row.factor_model === level && row.replicate === replicate && !row.is_friend);

async function enrolled(name, changes = {}) {
  const file = studyFileSchema.parse({
    name,
    seed: "7",
    model: "offline",
    traits: { mood: "curious" },
    factors: { model: { kind: {}, [HARSH]: {} } },
    walks_per_cell: 6,
    questionnaires: { ease: { when: ["before", "after"], items: [{ id: "calm", text: "I am calm." }] } },
    outcomes: ["length", "exit_reason", "valence_change", "ease_change"],
    ...changes,
  });
  const plan = planStudy(file, defaultConfig, loadPersonaConfig(packagePath("configs/persona_config.yaml")));
  await enrol(db, plan, "/private/folder/study.yaml");
  return { plan, stored: await findStudy(db, name) };
}

/** Writes `actions` messages, the second as a reply. */
async function store(spec, { actions, mind = {}, friend = undefined }) {
  let trace;
  let written = 0;
  let felt = 0;
  const handler = async () => {
    const reply_to = written === 1 ? { site_message_id: "1", text: "Hi" } : null;
    const rest = { url: spec.url, last_read: [], site_message_id: null, refusal: null };
    trace.emit({
      event: "message",
      status: "sent",
      text: TEXTS[written % 4],
      attempt: ++written,
      reply_to,
      ...rest,
    });
    if (friend && written === 1) {
      trace.emit({
        event: "invite",
        friend_name: "F",
        language: "English",
        message: "Come.",
        friend_session_id: friend,
        ...rest,
      });
    }
    return { ok: true, text: "Sent." };
  };
  const paper = paperSite({
    tools: [{ name: "write", description: "write.", schema: z.object({}), handler }],
  });
  const events = await walked({
    spec: {
      ...spec,
      errand: undefined,
      persona: { ...spec.persona, mother_language: "English", second_languages: [] },
      limits: { ...spec.limits, actions },
    },
    site: {
      ...paper,
      visit(context) {
        trace = context.trace;
        return paper.visit(context);
      },
    },
    mind: scriptedMind({
      select: async () => ({ reason: "Why not.", action: "write", args: {} }),
      async reflect() {
        const [mood, valence] = MOODS[Math.min(felt++, 2)];
        return { thought: 'One, "two"\nthree', mood, valence, arousal: 0.5 };
      },
      ...mind,
    }),
  });
  const answers = Object.entries(spec.invitation ? {} : { before: 2, after: 5 }).map(([when, score]) => ({
    ...events.at(-1),
    event: "result",
    kind: "questionnaire",
    data: { name: "ease", when, answers: { calm: score }, score },
  }));
  await saveWalk(db, [...events, ...answers]);
}

beforeAll(async () => {
  space = await workspace({ cleanUp: (step) => cleanUps.unshift(step) });
  db = await space.migrated();
  const { plan, stored } = await enrolled("tone");
  study = stored;
  // Kind: 4, 5, 4, 5, 4 and 5 actions, the first with a friend who takes 2. Harsh: 1, 1, 1, stays out, fails, never runs.
  for (const spec of await missingSpecs(db, study, defaultConfig)) {
    const { cell, replicate } = plan.walks[Number(spec.labels.study_walk) - 1];
    if (cell.model === "kind") {
      const friend = replicate === 1 ? randomUUID() : undefined;
      await store(spec, { actions: 5 - (replicate % 2), friend });
      const invitation = {
        from_session_id: spec.session_id,
        from_name: "A",
        language: "English",
        message: "Come.",
      };
      if (friend) await store({ ...spec, session_id: friend, invitation }, { actions: 2 });
    } else if (replicate < 6) {
      const minds = {
        4: { decide: async () => ({ reason: "No.", open: false }) },
        5: { select: () => Promise.reject(new Error("Broken.")) },
      };
      await store(spec, { actions: 1, mind: minds[replicate] });
    }
  }
  report = renderStudy(await readResults(db, study));
  const dashboard = await startDashboard({ settings: space });
  cleanUps.unshift(() => dashboard.close());
  url = dashboard.url;
});

afterAll(async () => {
  for (const step of cleanUps) await step();
});

test("a walk's outcomes follow from its trace", () => {
  // Valence goes 0.35, 0.5, 0.5, -0.5, -0.5, and the second label is the first in another spelling.
  expect(walkAt("kind", 1)).toMatchObject({
    entered: 1,
    length: 4,
    exit_action_limit: 1,
    exit_not_interested: 0,
    messages: 4,
    replies: 1,
    invites: 1,
    valence_final: -0.5,
    valence_change: expect.closeTo(-0.85, 10),
    valence_volatility: expect.closeTo(Math.sqrt((0.15 ** 2 + 1) / 4), 10),
    arousal_change: expect.closeTo(-0.05, 10),
    mood_shifts: 2,
    cost: 0,
    score_ease: 5,
    score_ease_change: 3,
    messages_spoken: 2,
    messages_unspoken: 1,
    messages_undetectable: 1,
    messages_repeated: 1,
  });
  expect(rowsOf("transitions")).toContainEqual({
    factor_model: "kind",
    mood_from: "quite calm",
    mood_to: "quite calm",
    count: 7,
  });
  const steps = rowsOf("steps").filter(({ session_id }) => session_id === walkAt("kind", 1).session_id);
  expect(steps.map(({ step, message, valence }) => [step, message, valence])).toEqual([
    [0, null, 0.5],
    [1, TEXTS[0], 0.5],
    [2, TEXTS[1], -0.5],
    [3, TEXTS[2], -0.5],
    [4, TEXTS[3], null],
  ]);
});

test("a walker who never entered has the values that the codebook gives", () => {
  const promised = rowsOf("codebook").filter(({ never_entered }) => /^(0|1|missing)$/.test(never_entered));
  expect(promised.length).toBeGreaterThan(20);
  const walk = walkAt(HARSH, 4);
  for (const { column, never_entered } of promised)
    expect(String(walk[column] ?? "missing"), column).toBe(never_entered);
});

test("failed and missing walks are counted but not analysed, and a friend joins its inviter's unit", () => {
  expect(rowsOf("cells")).toMatchObject([
    { planned: 6, finished: 6, failed: 0, friends: 1, units: 6, echoed_share: 1 },
    { planned: 6, finished: 4, failed: 1, missing: 1, units: 4, spoken_share: 1, repeated_share: null },
  ]);
  expect(walkAt(HARSH, 5)).toMatchObject({ status: "failed", length: null });
  expect(rowsOf("estimates").filter(({ outcome }) => outcome === "length")).toMatchObject([
    { n: 6, walks: 7, mean: expect.closeTo((3 + 5 + 4 + 5 + 4 + 5) / 6, 10) },
    { n: 4, walks: 4, mean: 0.75 },
  ]);
  const tested = rowsOf("contrasts").map(({ outcome }) => outcome);
  expect(tested).toEqual([
    "length",
    "exit_not_interested",
    "exit_action_limit",
    "valence_change",
    "score_ease_change",
  ]);
});

test("CSV holds what JSON Lines does, apart from the formula guard, and the codebook has every column", () => {
  const codebook = rowsOf("codebook");
  for (const table of new Set(codebook.map((entry) => entry.table))) {
    const [header, ...lines] = parse(report.data[`${table}.csv`]);
    expect(header).toEqual(codebook.filter((entry) => entry.table === table).map(({ column }) => column));
    expect(new Set(header).size).toBe(header.length);
    expect(lines.length, table).toBeGreaterThan(0);
    const guarded = (value) => String(value ?? "").replace(/^=/, "'=");
    expect(lines).toEqual(rowsOf(table).map((row) => Object.values(row).map(guarded)));
  }
});

test("the report answers first, warns, keeps text as text, and is the same every time", async () => {
  const { document } = parseHTML(report.html);
  expect(document.querySelector(".caveat").textContent).toMatch(/simulated people.*offline rules/);
  expect(document.querySelector("li").textContent).toContain(
    `Length: lower when model is “${HARSH}” than when it is “kind” (difference −3.58 [`,
  );
  expect(document.querySelector(".warnings").textContent).toMatch(/unfinished: 10 of 12.*1 walk failed/s);
  expect([...document.querySelectorAll("svg text")].map((label) => label.textContent)).toContain(HARSH);
  expect(document.querySelector("#planted, script, [src], [href]")).toBeNull();
  for (const hash of Object.values(study.definition.hashes)) expect(report.html).toContain(hash);
  expect(report.html).not.toMatch(/NaN|undefined|>false<|private\/folder/);
  expect(renderStudy(await readResults(db, study))).toEqual(report);
  expect(await describeAnalysis(db, study.study_id)).toMatch(
    /kind +6 +6 +0 +6.*Length: lower.*simulated people/s,
  );
});

test("a study with no finished walk still reports", async () => {
  const { stored } = await enrolled("unbegun", { model: "ollama:llama3.2" });
  const { html, data } = renderStudy(await readResults(db, stored));
  expect(html).toMatch(/played by ollama:llama3.2\..*no answer yet.*unfinished: 0 of 12/s);
  expect(html).not.toMatch(/NaN|undefined/);
  expect(data["steps.jsonl"]).toBe("");
});

test("a change is flagged when the cells start in different moods", async () => {
  const { stored } = await enrolled("moods", { traits: {}, factors: { mood: ["anxious", "curious"] } });
  const warning = "different moods, so a difference in valence_change and ease_change may";
  expect(renderStudy(await readResults(db, stored)).html).toContain(warning);
  expect(report.html).not.toContain("different moods");
});

test("a shared canvas is one unit, and a paired study's matched units count once", async () => {
  const design = { paired: true, isolation: "shared", group_size: 2, walks_per_cell: 4 };
  const { stored } = await enrolled("groups", design);
  for (const spec of await missingSpecs(db, stored, defaultConfig)) await store(spec, { actions: 1 });
  const { progress, analysis } = await readResults(db, stored);
  expect(progress).toMatchObject({ finished: 8, units: 2 });
  expect(analysis.outcomes[0].cells).toMatchObject([
    { n: 2, walks: 4 },
    { n: 2, walks: 4 },
  ]);
  expect(analysis.outcomes[0].contrasts[0].n).toBe(2);
});

test("the command writes to exports, a folder or beside a named page, and refuses what it cannot do", async () => {
  vi.stubEnv("DATABASE_URL", space.env.DATABASE_URL).stubEnv("VOIDWALK_HOME", space.home);
  const stdout = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => {
    stdout.mockRestore();
    vi.unstubAllEnvs();
  });
  await studyReport("tone", { reporter: "json" });
  const printed = JSON.parse(String(stdout.mock.lastCall[0]));
  expect(printed.report).toBe(join(space.home, "exports/tone/report.html"));
  expect(printed.files.map((file) => readFileSync(file, "utf8"))).toEqual(Object.values(report.data));
  await studyReport("tone", { out: join(space.folder, "paper.html") });
  expect(readFileSync(join(space.folder, "paper-walks.csv"), "utf8")).toBe(report.data["walks.csv"]);
  await expect(studyReport("tone", { out: printed.files[0] })).rejects.toThrow(/Choose another --out/);
  await expect(studyReport("other", {})).rejects.toThrow(/No stored study/);
});

test("an interview finds a study's walkers by its name", async () => {
  const { code, stderr } = await space.cli(["interview", "--run", "tone", "Why?"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("walked with the offline rules")]);
});

test("the dashboard serves the report, and takes only a name or an id", async () => {
  const get = (path) => fetch(new URL(`/api/studies/${path}`, url));
  expect(await (await get("tone/report.html")).text()).toBe(report.html);
  const zip = unzipSync(new Uint8Array(await (await get(`${study.study_id}/report.zip`)).arrayBuffer()));
  expect(strFromU8(zip["steps.jsonl"])).toBe(report.data["steps.jsonl"]);
  expect((await get("other")).status).toBe(404);
  expect((await get("study.yaml")).status).toBe(400);
});

test("the Studies page leads to a study and its sessions, and it and the report are accessible", async () => {
  const tab = await openViewer(inject("binaries"));
  onTestFinished(() => tab.close());
  await tab.visit(new URL("/studies", url).href);
  expect(await tab.text()).toContain("10 of 12");
  await tab.click("tone");
  await vi.waitFor(async () => expect(await tab.text()).toContain(`model is “${HARSH}”`), 20_000);
  expect(await tab.numbers()).toEqual({ Finished: 10, Failed: 1, "Yet to run": 1, "Independent units": 10 });
  await tab.unfold();
  expect(await tab.texts("main a[href^='/sessions/']")).toHaveLength(11);
  expect(await tab.violations()).toEqual([]);
  await tab.visit(`file://${space.write("report.html", report.html)}`);
  expect(await tab.violations()).toEqual([]);
});
