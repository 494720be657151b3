import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyse, holm } from "../../src/research/statistics/analyse.js";

const canvas = { name: "canvas", levels: ["calm", "hostile"] };
const model = { name: "model", levels: ["a", "b"] };

/** Samples go to calm, hostile, then (with four) calm and hostile on the second model. */
function study(samples, { kind = "continuous", paired = false, change = (walk) => walk } = {}) {
  const observations = samples.flatMap((values, index) =>
    values.map((y, row) =>
      change({
        cell: { canvas: canvas.levels[index % 2], model: model.levels[index >> 1] },
        unit: `${row}`,
        pair: `${row}`,
        values: { y },
      }),
    ),
  );
  const factors = samples.length === 4 ? [canvas, model] : [canvas];
  return { factors, outcomes: [{ name: "y", kind }], observations, paired };
}
const outcomeOf = (samples, options) => analyse(study(samples, options)).outcomes[0];
const contrastOf = (samples, options) => outcomeOf(samples, options).contrasts[0];
const hits = (count, n) => Array.from({ length: n }, (_, index) => Number(index < count));
const near = (value, digits = 4) => expect.closeTo(value, digits);
const interval = (low, high, digits) => ({ low: near(low, digits), high: near(high, digits) });
const kind = "proportion";

// Student (1908), hours of sleep gained on two drugs: R's `sleep` data.
const sleep = [
  [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
  [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
];

describe("published examples", () => {
  test("Welch: R's t.test on the sleep data", () => {
    expect(contrastOf(sleep)).toMatchObject({
      test: "Welch t",
      estimate: near(1.58),
      statistic: near(1.8608),
      df: near(17.776, 3),
      p: near(0.07939, 5),
      ci: interval(-0.2054832, 3.3654832, 6),
      effectSize: { name: "Hedges' g", value: near(0.797, 3) },
      n: 20,
    });
  });

  test("paired t: R's t.test on the sleep data", () => {
    expect(contrastOf(sleep, { paired: true })).toMatchObject({
      test: "paired t",
      statistic: near(4.0621),
      df: 9,
      p: near(0.002833, 6),
      ci: interval(0.7001142, 2.4598858, 6),
      effectSize: { name: "d_z", value: near(1.2846) },
      n: 10,
    });
  });

  test("Wilson: Newcombe (1998), two-sided confidence intervals for the single proportion", () => {
    const { cells } = outcomeOf([hits(81, 263), hits(0, 20)], { kind });
    expect(cells.map(({ ci }) => ci)).toEqual([interval(0.2553, 0.3662), interval(0, 0.1611)]);
  });

  test("Newcombe (1998), difference between independent proportions, method 10", () => {
    expect(contrastOf([hits(48, 80), hits(56, 70)], { kind }).ci).toEqual(interval(0.0524, 0.3339));
    expect(contrastOf([hits(3, 10), hits(9, 10)], { kind }).ci).toEqual(interval(0.1705, 0.809));
  });

  test("mid-p: the epinephrine trial in Fagerland, Lydersen and Laake (2017), chapter 4", () => {
    expect(contrastOf([hits(1, 34), hits(7, 34)], { kind })).toMatchObject({
      test: "Fisher mid-p",
      p: near(0.0297),
    });
  });

  test("McNemar: the airway study in Fagerland, Lydersen and Laake (2017), chapter 8", () => {
    const before = [1, 1, ...hits(0, 19)];
    const after = [1, 0, ...hits(7, 19)];
    expect(contrastOf([after, before], { kind, paired: true })).toMatchObject({
      test: "exact McNemar",
      p: near(0.0703),
      ci: interval(-0.507, -0.026, 3),
    });
  });

  test("detectable effect: Cohen (1992) needs 26 a group for d = 0.8 and 64 for d = 0.5", () => {
    const at = (n) => outcomeOf([hits(5, n), hits(9, n)]);
    expect(at(64).contrasts[0].detectableEffect).toBeCloseTo(0.5, 2);
    expect(at(26).warnings).toEqual([]);
    expect(at(25).warnings).toEqual([expect.stringMatching(/too small.*0\.81/)]);
  });
});

describe("designs", () => {
  const square = [
    [1, 2, 3],
    [2, 4, 6],
    [1, 3, 5],
    [7, 9, 14],
  ];

  test("contrasts average over the other factor; the interaction is a difference of differences", () => {
    const { contrasts, interactions } = outcomeOf(square);
    expect(contrasts.map(({ estimate }) => estimate)).toEqual([4.5, 3.5]);
    // The cells' variances are 1, 4, 4 and 13.
    expect(interactions).toMatchObject([
      { estimate: 5, statistic: near(5 / Math.sqrt(22 / 3)), df: near(968 / 202) },
    ]);
  });

  test("with other personas for each model, the interaction compares the pairs' differences", () => {
    const change = (walk) => ({ ...walk, pair: walk.cell.model + walk.pair });
    const { outcomes, warnings } = analyse(study(square, { paired: true, change }));
    const { p, df } = contrastOf([
      [1, 2, 3],
      [6, 6, 9],
    ]);
    expect(outcomes[0].interactions).toMatchObject([{ p: near(p), df: near(df), n: 6, pairsDropped: 0 }]);
    expect(warnings).toEqual([expect.stringContaining("two levels of model")]);
  });

  test.each([false, true])("more walks in a unit add no evidence (paired: %s)", (paired) => {
    const change = (walk) => ({ ...walk, unit: `${walk.unit >> 1}` });
    const doubled = sleep.map((values) => values.flatMap((y) => [y - 1, y + 1]));
    const { cells, contrasts } = outcomeOf(doubled, { paired, change });
    expect(cells[0]).toMatchObject({ n: 10, walks: 20 });
    expect(contrasts[0].p).toBeCloseTo(contrastOf(sleep, { paired }).p, 10);
  });

  test("a proportion averaged within groups is continuous", () => {
    const change = (walk) => ({ ...walk, unit: `${walk.unit >> 1}` });
    const outcome = outcomeOf([hits(3, 8), hits(7, 8)], { kind, change });
    expect(outcome).toMatchObject({ analysedAs: "continuous", contrasts: [{ test: "Welch t", n: 8 }] });
    expect(outcome.cells[1].ci.high).toBe(1);
  });

  test("incomplete pairs are dropped and counted", () => {
    const contrast = contrastOf(
      [
        [...sleep[0], 9, null],
        [...sleep[1], null],
      ],
      { paired: true },
    );
    expect(contrast).toMatchObject({ n: 10, pairsDropped: 2, p: near(0.002833, 6) });
  });

  test("Holm steps down, never decreases, and spans the outcomes", () => {
    expect(holm([0.01, null, 0.04, 0.03, 0.005])).toEqual([
      near(0.03),
      null,
      near(0.06),
      near(0.06),
      near(0.02),
    ]);
    const change = (walk) => ({ ...walk, values: { y: walk.values.y, z: walk.values.y } });
    const outcomes = ["y", "z", "absent"].map((name) => ({ name, kind: "continuous" }));
    const analysis = analyse({ ...study(sleep, { change }), outcomes });
    expect(analysis.familySize).toBe(2);
    expect(analysis.outcomes[0].contrasts[0].pHolm).toBeCloseTo(2 * 0.07939, 4);
  });
});

describe("degenerate input", () => {
  test.each([
    [[[], []], {}, "No walk has a value"],
    [[[null, null], [Number.NaN]], {}, "No walk has a value"],
    [[[1, 2], []], {}, "No data for canvas=hostile"],
    [[[1, 2], [3]], {}, "Only one independent unit"],
    [
      [
        [0.1, 0.1, 0.1],
        [0.7, 0.7, 0.7],
      ],
      {},
      "no variance",
    ],
    [
      [
        [0.1, 0.2, 0.7],
        [0.2, 0.3, 0.8],
      ],
      { paired: true },
      "no variance",
    ],
    [[hits(5, 5), hits(9, 9)], { kind }, "no variance"],
    [[hits(2, 5), hits(2, 5)], { kind, paired: true }, "no variance"],
  ])("%j %j is not tested", (samples, options, warning) => {
    const { contrasts, warnings } = outcomeOf(samples, options);
    expect(contrasts[0]).toMatchObject({ p: null, pHolm: null, effectSize: null, significant: false });
    expect(warnings.join("\n")).toContain(warning);
  });

  test("bad input names its cause", () => {
    expect(() => analyse({ ...study(sleep), alpha: 5 })).toThrow("alpha is 5");
    expect(() => analyse(study([[2], [0]], { kind }))).toThrow("not a proportion");
    expect(() => analyse({ ...study(sleep), factors: [{ name: "canvas", levels: ["calm"] }] })).toThrow(
      "canvas=hostile",
    );
  });

  test("every number is finite and every p a probability", () => {
    const samples = fc.array(fc.array(fc.constantFrom(0, 1, 0, 1, null), { maxLength: 7 }), {
      minLength: 4,
      maxLength: 4,
    });
    const options = fc.record({ kind: fc.constantFrom(kind, "continuous"), paired: fc.boolean() });
    const property = fc.property(samples, options, fc.constantFrom(2, 4), (values, chosen, cells) => {
      JSON.stringify(analyse(study(values.slice(0, cells), chosen)), (key, value) => {
        if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
        if (key === "p" && value !== null) expect(value > 0 && value <= 1).toBe(true);
        return value;
      });
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
