import jStat from "jstat";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect, test } from "vitest";
import { analyse } from "../../src/research/statistics/analyse.js";

const SIMULATIONS = 1000;
const UNITS = 30;
const EFFECT = 0.8;
const canvas = { name: "canvas", levels: ["calm", "hostile"] };
const model = { name: "model", levels: ["a", "b"] };

function seeded(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const uniform = () => 1 - uniformFloat64(generator);
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

// A draw turns standard normal noise into a value. `side` is -1 for calm and 1 for hostile.
const shifted = ({ noise, side, effect }) => noise + (side * effect) / 2;
const unequal = ({ noise, side, effect }) => noise * (2 + side) + (side * effect * Math.sqrt(5)) / 2;
const onOneModel = ({ noise, side, effect, cell }) => noise + (cell.model === "b" ? (side * effect) / 2 : 0);
const crossing = ({ noise, side, effect, cell }) =>
  noise + ((cell.model === "b" ? 1 : -1) * side * effect) / 2;
const binary = ({ noise, side, effect }) =>
  Number(jStat.normal.cdf(noise, 0, 1) < (1 + Math.sin((side * effect) / 2)) / 2);
// Geometric counts: means of 2 and 5.83 are 0.8 pooled standard deviations apart.
const counts = ({ random, side, effect }) => {
  const mean = effect > 0 && side > 0 ? 5.83 : 2;
  return Math.floor(Math.log(random.uniform()) / Math.log(mean / (1 + mean)));
};

/** `shared` is the correlation within a pair, or within a group of `size` walks. */
function simulate(design, random, effect) {
  const {
    draw = shifted,
    kind = "continuous",
    paired = false,
    shared = 0,
    size = 1,
    crossed = false,
  } = design;
  const cells = canvas.levels.flatMap((level) =>
    crossed ? model.levels.map((name) => ({ canvas: level, model: name })) : [{ canvas: level }],
  );
  const names = Array.from({ length: design.outcomes ?? 1 }, (_, index) => `y${index}`);
  const observations = [];
  for (let index = 0; index < UNITS; index++) {
    const unit = `${index}`;
    const persona = random.normal();
    for (const cell of cells) {
      const common = paired ? persona : random.normal();
      const side = cell.canvas === "calm" ? -1 : 1;
      for (let walk = 0; walk < size; walk++) {
        const values = {};
        for (const name of names) {
          const noise = Math.sqrt(shared) * common + Math.sqrt(1 - shared) * random.normal();
          values[name] = draw({ noise, side, cell, random, effect: name === "y0" ? effect : 0 });
        }
        observations.push({ cell, unit, pair: unit, values });
      }
    }
  }
  const outcomes = names.map((name) => ({ name, kind }));
  return analyse({ factors: crossed ? [canvas, model] : [canvas], outcomes, observations, paired }).outcomes;
}

const proportion = { kind: "proportion", draw: binary };

// `floor` marks a design that cannot reach 80% at this n; it only guards against getting worse.
const designs = {
  unpaired: {},
  paired: { paired: true, shared: 0.5 },
  "2x2 main effect": { crossed: true },
  "2x2 interaction on one model": { crossed: true, draw: onOneModel, target: "interactions", floor: 0.37 },
  grouped: { size: 3, shared: 0.5 },
  "skewed counts": { draw: counts },
  "unequal variances": { draw: unequal },
  "unpaired proportions": proportion,
  "paired proportions": { ...proportion, paired: true, shared: 0.5 },
  "paired proportions, uncorrelated": { ...proportion, paired: true, floor: 0.75 },
};

// Slower, so they run only when the documented table is being reproduced.
const furtherDesigns = {
  "2x2 crossing interaction": { crossed: true, draw: crossing, target: "interactions" },
  "grouped proportions": { ...proportion, size: 3, shared: 0.5 },
  "2x2 proportions": { ...proportion, crossed: true },
  "2x2 paired proportions": { ...proportion, crossed: true, paired: true, shared: 0.5 },
  "ten outcomes": { outcomes: 10, floor: 0.5 },
};
const fullTable = Boolean(process.env.FULL_CALIBRATION);

test.each(Object.entries({ ...designs, ...(fullTable && furtherDesigns) }))(
  "%s",
  { timeout: 60_000 },
  (name, design) => {
    const random = seeded(1);
    const tally = { falseAlarms: 0, found: 0, foundUnadjusted: 0 };
    for (let run = 0; run < SIMULATIONS; run++) {
      const family = simulate(design, random, 0).flatMap((outcome) => [
        ...outcome.contrasts,
        ...outcome.interactions,
      ]);
      const [planted] = simulate(design, random, EFFECT)[0][design.target ?? "contrasts"];
      if (family.some(({ significant }) => significant)) tally.falseAlarms++;
      if (planted.significant && planted.estimate > 0) tally.found++;
      if (planted.p <= 0.05 && planted.estimate > 0) tally.foundUnadjusted++;
    }
    if (fullTable) console.log(name, JSON.stringify(tally));
    expect(tally.falseAlarms / SIMULATIONS).toBeLessThanOrEqual(0.07);
    expect(tally.found / SIMULATIONS).toBeGreaterThanOrEqual(design.floor ?? 0.8);
  },
);
