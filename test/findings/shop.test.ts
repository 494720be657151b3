import { expect, test } from "vitest";
import { servePages } from "../support/pages.js";
import { workspace } from "../support/workspace.js";
import { PLANTED, shopRoutes } from "./shop/shop.js";

const seed = process.env.SHOP_SEED ?? "1";

async function walkThrough(isFaulty) {
  const shop = await servePages(shopRoutes(isFaulty));
  const { cli } = await workspace({ config: { web_config: { accessibility: true } } });
  const flags = `-n 5 --parallel --site web --seed ${seed} --fail-on high --reporter json`.split(" ");
  const run = await cli(["run", "--url", shop.url, ...flags]);
  expect(run.json().sessions, run.stderr).toHaveLength(5);
  return { code: run.code, ...run.json() };
}

const isPlanted = ({ kind, mark }, finding) =>
  finding.kind === kind && mark.test(`${finding.title} ${finding.element}`);

test("five offline walkers find at least 11 of the 12 planted faults, each once, and nothing else", async ({
  annotate,
}) => {
  const { code, findings } = await walkThrough(true);
  const counts = PLANTED.map((fault) => findings.filter((finding) => isPlanted(fault, finding)).length);
  const missed = PLANTED.filter((_fault, index) => counts[index] === 0).map(({ mark }) => mark);
  await annotate(`Found ${PLANTED.length - missed.length} of ${PLANTED.length}. Missed: ${missed}`);

  expect(findings.filter((finding) => !PLANTED.some((fault) => isPlanted(fault, finding)))).toEqual([]);
  expect(missed.length, `Missed: ${missed}`).toBeLessThanOrEqual(1);
  expect(Math.max(...counts)).toBe(1);
  expect(code).toBe(1);
});

test("the clean twin gives none", async () => {
  const { code, findings, sessions } = await walkThrough(false);
  expect(sessions.reduce((sum, { total_actions }) => sum + total_actions, 0)).toBeGreaterThan(20);
  expect(findings).toEqual([]);
  expect(code).toBe(0);
});
