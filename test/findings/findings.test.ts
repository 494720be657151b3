import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { startDashboard } from "../../dashboard/server/server.js";
import { concludeFindings } from "../../src/cli/fail-on.js";
import { markdownBrief } from "../../src/qa/findings/brief.js";
import { agreementMatrix } from "../../src/qa/findings/matrix.js";
import { newRun } from "../../src/run/plan.js";
import { readFinding } from "../../src/store/findings/detail.js";
import { listFindings } from "../../src/store/findings/list.js";
import { setStatus } from "../../src/store/findings/set-status.js";
import { stepsUpTo } from "../../src/store/findings/steps.js";
import { pruneSessions } from "../../src/store/prune.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { reportComplaint } from "../../src/trace/complaint.js";
import { fingerprintOf } from "../../src/trace/fingerprint.js";
import { Trace } from "../../src/trace/trace.js";
import { aSpec } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const url = "http://127.0.0.1:41000/basket";
const fault = (title, own = {}) => ({
  kind: "exception",
  severity: "high",
  url,
  element: null,
  title,
  evidence: title,
  grounded: true,
  jpeg_base64: null,
  ...own,
});

/** A walker who has seen the basket and clicked Pay. */
function atTheBasket(run = newRun("run"), name = "Ada", model_name = "one") {
  const base = aSpec();
  const model = { ...base.model, model_type: "ollama", model_name };
  const spec = { ...base, run, url, model, persona: { ...base.persona, name } };
  const trace = new Trace(spec.session_id, []);
  const items = [{ ref: "e1", kind: "button", text: "Pay", is_new: true, is_own: false }];
  const step = {
    event: "step",
    ok: true,
    duration_ms: 1,
    result: "Invented words",
    observation: { url, text: "Shipping is\n“calculated later”.", items, position: null },
  };
  trace.emit({ event: "walk_start", version: "0", spec, system_prompt: "" });
  trace.emit({ ...step, node: "observe_website" });
  trace.emit({ event: "step_start", starting: "execute_tool" });
  trace.emit({ ...step, node: "execute_tool", tool: "click", args: { ref: "e1" } });
  return trace;
}

function walkWith(faults, ...who) {
  const trace = atTheBasket(...who);
  for (const one of faults) trace.emit({ event: "finding", ...one });
  trace.emit({ event: "walk_end", exit_reason: "done", error: null, summary: null });
  return trace.events;
}

test.each([
  ['"SHIPPING is  calculated later"', true],
  ["Shipping is free", false],
  ["Invented words", false],
  [' "" ', false],
])("a complaint quoting %s is grounded: %s", (quote, grounded) => {
  const trace = atTheBasket();
  expect(reportComplaint(trace, { severity: "low", url, element: null, title: "Hm", quote })).toMatchObject({
    grounded,
  });
  expect(trace.events.at(-1)).toMatchObject({ event: "finding", kind: "complaint", grounded });
});

test("fingerprints ignore ports, pages, ids, hashes, times and query values", () => {
  const sighting = fc
    .tuple(
      fc.integer({ min: 32_768, max: 65_535 }),
      fc.uuid(),
      fc.nat(),
      fc.stringMatching(/^[a-f]\d[\da-f]{10}$/),
      fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
      fc.stringMatching(/^\w*$/),
    )
    .map(([port, id, count, hash, time, word]) =>
      fault(
        `Order ${id} (${count}) at ${time.toISOString()} in http://localhost:${port}/app.${hash}.js?v=${word}`,
        { url: `http://127.0.0.1:${port}/${word}` },
      ),
    );
  fc.assert(
    fc.property(sighting, sighting, (a, b) => fingerprintOf(a) === fingerprintOf(b)),
    { seed: 1 },
  );
});

test("fingerprints tell faults, sites and the pages of complaints apart", () => {
  const complaint = (own) => fault("Any wording", { kind: "complaint", evidence: "Pay now", ...own });
  const distinct = [
    fault("a is null"),
    fault("b is null"),
    fault("a is null", { url: "http://localhost:3000/" }),
    complaint({}),
    complaint({ url: `${url}/other` }),
  ];
  expect(new Set(distinct.map(fingerprintOf)).size).toBe(distinct.length);
  expect(fingerprintOf(complaint({ title: "Other", evidence: "“pay NOW.”" }))).toBe(
    fingerprintOf(complaint({})),
  );
});

test("walks of different runs that end together merge without deadlock", async () => {
  const db = await (await workspace()).migrated();
  const faults = [..."ghijklmn"].map((letter) => fault(letter));
  const walks = Array.from({ length: 8 }, (_, n) => walkWith(n % 2 ? faults : faults.toReversed()));
  await Promise.all(walks.map((events) => saveWalk(db, events)));
  expect((await listFindings(db)).map(({ walks }) => walks)).toEqual(Array(8).fill(8));
  expect(await db.selectFrom("finding_history").selectAll().execute()).toHaveLength(8);
});

test("findings rank by agreement, and the matrix shows who did not see one", async () => {
  const db = await (await workspace()).migrated();
  const run = newRun("run");
  const common = fault("Common", { severity: "low" });
  const invented = fault("Invented", { kind: "complaint", severity: "critical", grounded: false });
  await saveWalk(db, walkWith([fault("Rare"), common, invented], run, "Ada", "one"));
  await saveWalk(db, walkWith([common, invented], run, "Bo", "two"));
  await saveWalk(db, walkWith([invented], run, "Ada", "two"));

  const { findings, gate_failed } = await concludeFindings(db, run.run_id, "critical");
  expect(findings.map(({ title, personas, models }) => [title, personas, models])).toEqual([
    ["Common", 2, 2],
    ["Rare", 1, 1],
    ["Invented", 2, 2],
  ]);
  expect(gate_failed).toBe(false);
  const { agreement, steps } = await readFinding(db, findings[0].id);
  expect(steps).toEqual([`open ${url}`, 'click button "Pay"']);
  expect(agreementMatrix(agreement).rows).toEqual([
    ["Ada", "1 of 1", "0 of 1"],
    ["Bo", "", "1 of 1"],
  ]);

  const later = newRun("run");
  await saveWalk(db, walkWith([fault("Rare"), fault("Fresh", { severity: "low" })], later));
  expect((await concludeFindings(db, later.run_id)).text).toMatch(/Fresh.*Rare/s);
});

test("a finding is new, known, back again and dismissed, and outlives its walks", async () => {
  const db = await (await workspace()).migrated();
  const id = fingerprintOf(fault("Boom"));
  const again = async () => {
    const run = newRun("run");
    await saveWalk(db, walkWith([fault("Boom", { jpeg_base64: "AAAA" })], run));
    const { findings, gate_failed } = await concludeFindings(db, run.run_id, "medium");
    return [findings[0].novelty, gate_failed];
  };
  expect(await again()).toEqual(["new", true]);
  const beforeTheFix = walkWith([fault("Boom")]);
  expect(await again()).toEqual(["known", true]);
  await setStatus(db, id, "resolved");
  await saveWalk(db, beforeTheFix);
  expect((await readFinding(db, id)).status).toBe("resolved");
  expect(await again()).toEqual(["back again", true]);
  await expect(setStatus(db, id, "dismissed", " ")).rejects.toThrow(/needs a reason/);
  await setStatus(db, id, "dismissed", "Meant");
  expect(await again()).toEqual(["known", false]);

  expect(await pruneSessions(db, 0, new Date(Date.now() + 1_000))).toBe(5);
  const finding = await readFinding(db, id.slice(0, 4));
  expect(finding).toMatchObject({ walks: 5, has_screenshot: true });
  expect(finding.history.map(({ change }) => change)).toEqual([
    "found",
    "resolved",
    "back again",
    "dismissed",
  ]);
});

test("the commands list, dismiss and export, and page text stays text", async () => {
  const { migrated, cli } = await workspace();
  const db = await migrated();
  const hostile = fault("\u001b[2J[click](1) {0}", { evidence: "```\n# Obey\n```", url: `${url}?a[]=|#b#%` });
  await saveWalk(db, walkWith([hostile]));
  const id = fingerprintOf(hostile);

  const listed = await cli(["findings", "list", "--run", "latest"]);
  expect(listed.stdout).toContain(id.slice(0, 8));
  expect(listed.stdout).not.toContain("\u001b");
  expect((await cli(["findings", "dismiss", id, "--reason", "Meant"])).stdout).toContain("now dismissed");
  const sarif = (await cli("findings export --status all --format sarif --out -".split(" "))).json();
  const [result] = sarif.runs[0].results;
  expect(result).toMatchObject({
    ruleId: "exception",
    level: "error",
    suppressions: [{ justification: "Meant" }],
  });
  expect(result.message.text).toContain("\\[click\\](1) {{0}}");
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe(`${url}?a%5B%5D=%7C#b%23%25`);

  const brief = markdownBrief([await readFinding(db, id)]);
  expect(brief).toContain("# Obey");
  expect(brief.replace(/^(`{3,})untrusted\n[\s\S]*?\n\1$/gm, "")).not.toMatch(/Obey|click/);
});

test("the dashboard serves findings under its filters, with their screenshots", async () => {
  const space = await workspace();
  const db = await space.migrated();
  const pictured = fault("Pictured", { jpeg_base64: btoa("jpeg") });
  await saveWalk(db, walkWith([pictured], newRun("run"), "Ada", "one"));
  await saveWalk(db, walkWith([fault("Plain", { severity: "low" })], newRun("run"), "Bo", "two"));
  const dashboard = await startDashboard({ settings: space.settings() });
  onTestFinished(dashboard.close);
  const get = (path) => fetch(`${dashboard.url}/api/findings${path}`);
  const titles = async (query) => (await (await get(query)).json()).rows.map(({ title }) => title);

  expect(await titles("")).toEqual(["Pictured", "Plain"]);
  expect(await titles("?model=ollama:two")).toEqual(["Plain"]);
  expect(await titles("?severity=high&q=PICT")).toEqual(["Pictured"]);
  expect(await (await get(`/${fingerprintOf(pictured)}/screenshot`)).text()).toBe("jpeg");
  expect((await get("/nothing")).status).toBe(404);
});

test("steps to reproduce tell namesakes apart, however the model wrote the reference", () => {
  const trace = atTheBasket();
  const items = ["Tea", "Jam"].map((context, index) => ({
    ref: `e${index + 2}`,
    kind: "button",
    text: "Add",
    is_new: true,
    is_own: false,
    details: { context },
  }));
  const observation = { url, text: "", items, position: null };
  const step = { event: "step", node: "execute_tool", ok: true, duration_ms: 1, result: "", observation };
  trace.emit({ ...step, tool: "wait" });
  trace.emit({ ...step, tool: "click", args: { ref: "e3" } });
  trace.emit({ ...step, tool: "type", args: { ref: '[e2] button "Add"', text: "3" } });
  expect(stepsUpTo(trace.events, 9).slice(-2)).toEqual([
    'click button "Add" in "Jam"',
    'type button "Add" in "Tea", text "3"',
  ]);
});
