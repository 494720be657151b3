import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { listAuthoredPersonas } from "../../src/persona/authored/library.js";
import { readEvaluation } from "../../src/qa/evaluate/evaluation.js";
import { planEvaluation } from "../../src/qa/evaluate/plan-evaluation.js";
import { movedPlan, readPlan } from "../../src/qa/evaluate/plan-file.js";
import { weightedMean } from "../../src/qa/evaluate/scores.js";
import { requireModels } from "../../src/qa/opinion/casting.js";
import { servePages } from "../support/pages.js";
import { KEY, walkerReply } from "../support/stand-in/index.js";
import { standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const PASSWORD = "hunter2-literal";

const evaluator = (name, llm) => ({
  name,
  display_name: `The ${name}`,
  description: "Tries things.",
  background: "Has tried many.",
  goals: ["Get it done"],
  expertise_level: "novice",
  technical: false,
  llm,
  scoring_dimensions: [
    { name: "Ease", description: "Is it easy?", weight: 3 },
    { name: "Looks", description: "Is it pretty?", weight: 1 },
    { name: "Prices", description: "Are they clear?", weight: 5 },
  ],
});

const aPlan = (target_url, own = {}) => ({
  name: "shop",
  description: "A first look.",
  target_url,
  personas: ["clerk", "founder"],
  credentials: { username: "${SHOP_USER}", password: PASSWORD },
  tasks: [
    { name: "browse", steps: [{ instruction: "Browse.", max_actions: 1 }, { instruction: "Then stop." }] },
    {
      name: "sign-in",
      start_url: "/login",
      steps: [{ instruction: `Sign in with ${PASSWORD}.`, max_actions: 1 }],
    },
  ],
  ...own,
});

function scorer(verdictFor) {
  return (request) => {
    const { prompt } = request;
    const shape = prompt.slice(prompt.lastIndexOf("\n"));
    if (shape.includes('"scores"')) return verdictFor(prompt.includes("Sign in") ? "sign-in" : "browse");
    if (prompt.includes("Your task: Browse")) return walkerReply([{ action: "click", ref: "e1" }])(request);
    return walkerReply([{ action: prompt.includes("Your task: Sign in") ? "login" : "done", text: "Seen." }])(
      request,
    );
  };
}

const verdict = (scores) => ({
  scores: Object.entries(scores).map(([dimension, score]) => ({
    dimension,
    score,
    rationale: `I give it ${score}.`,
  })),
  problems: [{ where: "Heading", page_text: "Tea shop", title: "The name says little.", severity: "low" }],
  recommendations: ["Drop the <script>alert(1)</script> tag."],
  summary: "It will do.",
});

test("each persona does each task on its own model, and a failed walk is missing, not 0", async () => {
  const posted = [];
  const page = (body) =>
    `<!doctype html><html lang="en"><title>Tea</title><main><h1>Tea shop</h1>${body}</main>`;
  const site = await servePages({
    "/": page('<a href="/login">Account</a>'),
    "/login": page(`<form method="post" action="/in"><label>User <input name="u"></label>
      <label>Password <input type="password" name="p"></label><button>Log in</button></form>`),
    "/in": (request, response) =>
      request.on("data", (body) => {
        posted.push(String(body));
        response.setHeader("content-type", "text/html").end(page("Welcome"));
      }),
  });
  const azure = await standInFor("azure", {
    reply: scorer((task) => verdict(task === "browse" ? { Ease: 8, Looks: 3 } : { ease: 6 })),
  });
  const ollama = await standInFor("ollama", {
    reply: scorer((task) => (task === "browse" ? verdict({ Ease: 9 }) : verdict({ Ease: 11 }))),
  });
  const space = await workspace({ config: { writes_per_minute: 0 }, env: { SHOP_USER: "mia-from-env" } });
  const azureLlm = {
    provider: "azure",
    model: "gpt-4.1-mini",
    base_url: azure.url,
    api_version: "2024-10-21",
  };
  space.write("cast/a.yaml", evaluator("clerk", { ...azureLlm, api_key: KEY }));
  space.write(
    "cast/b.yaml",
    evaluator("founder", { provider: "ollama", model: "llama3.2", base_url: ollama.url }),
  );
  space.write("plan.yaml", aPlan(site.url));

  const run = await space.cli(["evaluate", "plan.yaml", "--personas-dir", "cast", "--out", "out"]);
  expect(run.code, run.stderr).toBe(3);
  expect(run.stdout).toContain("No score from founder for sign-in.");
  expect(run.stderr).toContain('click: link "Account"');
  expect(posted).toEqual(Array(2).fill(`u=mia-from-env&p=${PASSWORD}`));
  const written = (name) => readFileSync(join(space.folder, "out", name), "utf8");
  const report = JSON.parse(written("report.json"));
  const [clerk, founder] = report.persona_reports;
  expect(clerk.dimension_scores.map(({ score }) => score)).toEqual([7, 3, null]);
  expect([clerk.overall_score, founder.overall_score, report.overall_score]).toEqual([6, 9, 7.5]);
  expect(founder.walks[1]).toMatchObject({
    score: null,
    missing_because: expect.stringContaining("0 to 10"),
  });

  expect(
    clerk.findings.map(({ step_instruction, action_taken, url }) => [step_instruction, action_taken, url]),
  ).toEqual([
    ["Browse.", 'click · link "Account"', `${site.url}/`],
    ["Then stop.", "done · Seen.", `${site.url}/login`],
    ["Sign in with {{password}}.", "login", `${site.url}/login`],
  ]);
  expect(clerk.findings[0].usage).toMatchObject({ prompt_tokens: 2000, total_tokens: 2200 });
  expect(clerk.total_usage.total_tokens).toBe(azure.requests.length * 1100);
  expect(report.total_usage.total_tokens).toBe((azure.requests.length + ollama.requests.length) * 1100);
  expect(existsSync(join(space.folder, "out", clerk.findings[0].screenshot))).toBe(true);
  expect(written("report.html").match(/src="data:image\/jpeg/g)).toHaveLength(6);
  expect(written("report.html")).not.toContain("<script");
  expect(written("report.md")).toContain("| Prices | 5 | missing |");
  for (const output of [run.stdout, written("report.md"), written("report.html")])
    expect(output).toContain("The name says little.");
  expect(report.site_findings[0]).toMatchObject({ title: "The name says little.", personas: 2 });

  const rows = await space.sql("select s::text from sessions s union all select a::text from actions a");
  const prompts = [...azure.requests, ...ollama.requests].map(({ body }) => body);
  const everything = JSON.stringify([
    rows,
    prompts,
    run,
    ["json", "md", "html"].map((end) => written(`report.${end}`)),
  ]);
  for (const secret of [KEY, PASSWORD, "mia-from-env"]) expect(everything).not.toContain(secret);

  await space.sql("delete from sessions where name = 'The founder'");
  const { report: partial } = await readEvaluation(space.store.db, report.run_id);
  expect([partial.overall_score, partial.persona_reports[1].overall_score]).toEqual([6, null]);
});

test("a dry run needs no key, browser or database", async () => {
  const space = await workspace({ embedded: true, env: { VOIDWALK_BROWSER: "/nonexistent" } });
  for (const name of ["clerk", "founder"]) {
    space.write(
      `personas/${name}.yaml`,
      evaluator(name, { provider: "openai", model: "m", api_key: "${UNSET}" }),
    );
  }
  const plan = space.write("plan.yaml", aPlan("localhost:7"));
  const run = await space.cli(["evaluate", plan, "--dry-run", "--url", "localhost:9"]);
  expect(run.code, run.stderr).toBe(0);
  expect(run.stdout).toMatch(/founder +sign-in +openai:m +desktop +1 +1 +http:\/\/localhost:9\/login/);
  expect(existsSync(space.home)).toBe(false);
});

test("plans hold no secret, obey --model, and name their mistakes", async () => {
  const space = await workspace({ embedded: true });
  space.write("personas/a.yaml", evaluator("clerk", { provider: "openai", model: "m", api_key: KEY }));
  space.write("personas/b.yaml", evaluator("founder", { provider: "bedrock", model: "m" }));
  const library = listAuthoredPersonas(space);
  const planned = (own, flags = {}) => {
    const plan = readPlan(space.write("plan.yaml", aPlan("localhost:9", own)), space.env);
    return planEvaluation(space.settings(flags), plan, library, flags).specs;
  };
  expect(JSON.stringify(planned({ personas: ["clerk"] }))).not.toMatch(new RegExp(`${KEY}|${PASSWORD}`));
  expect(() => planned({})).toThrow(/b\.yaml: llm\.provider "bedrock" is not a provider/);
  expect(planned({}, { model: "ollama:x" }).map(({ model }) => model.model_name)).toEqual(Array(4).fill("x"));
  expect(() => requireModels(planned({}, { model: "offline" }))).toThrow("evaluate needs a language model");
  expect(() => planned({ personas: ["clerc"] })).toThrow("Did you mean clerk?");
  expect(() => planned({ tasks: [] })).toThrow(/plan\.yaml:\d+: tasks must not be empty/);
  expect(() => planned({ target_url: "${NO_URL}" })).toThrow("target_url needs NO_URL");
  expect(() =>
    planned({ tasks: [{ name: "t", start_url: "ftp://x", steps: [{ instruction: "i" }] }] }),
  ).toThrow("tasks.0.start_url must be an http");
  const example = readPlan(packagePath("configs/plans/first-visit.yaml"), {});
  expect(planEvaluation(space.settings(), example, library).specs).toHaveLength(6);
});

test("--url moves a plan with the tasks on its origin", () => {
  const starts = ["http://old/app", "http://old/login?x=1", "http://older/"];
  const plan = { target_url: starts[0], tasks: starts.map((start_url) => ({ start_url })) };
  const startsAt = (url) => movedPlan(plan, url).tasks.map(({ start_url }) => start_url);
  expect(startsAt("https://new/")).toEqual(["https://new/app", "https://new/login?x=1", "http://older/"]);
  expect(startsAt("https://new/beta")).toEqual([
    "https://new/beta",
    "https://new/login?x=1",
    "http://older/",
  ]);
});

test("a weighted score lies among the given scores, and missing ones change nothing", () => {
  const part = fc.record({
    score: fc.option(fc.integer({ min: 0, max: 10 })),
    weight: fc.integer({ min: 1, max: 99 }),
  });
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const given = parts.filter(({ score }) => score !== null);
      const scores = given.map(({ score }) => score);
      const mean = weightedMean(parts);
      expect(mean).toBe(given.length ? weightedMean(given) : null);
      if (given.length) expect(mean >= Math.min(...scores) && mean <= Math.max(...scores)).toBe(true);
    }),
  );
});
