// Rows of results, and their Markdown.

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function amount(value, unit) {
  const precision = value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return `${Number(value).toLocaleString("en", precision)} ${unit}`;
}

/** `limit` is written as it is shown, such as "1/3". A run in which something failed meets no target. */
export function ratioRow({ measure, unit, limit, figures: [ours, theirs], against, isValid = true }) {
  const [numerator, denominator = 1] = limit.split("/").map(Number);
  return {
    measure: isValid ? measure : `${measure} (some actions failed)`,
    ours: amount(ours, unit),
    against: `${amount(theirs, unit)} (${against})`,
    ratio: (ours / theirs).toFixed(3),
    target: `at most ${limit}`,
    isMet: isValid && ours / theirs <= numerator / denominator,
  };
}

export function markdown(rows) {
  const head = ["Measure", "voidwalk", "Against", "Ratio", "Target", "Result"];
  const body = rows.map(({ measure, ours, against = "", ratio = "", target = "", isMet }) => {
    const result = isMet === undefined ? "" : isMet ? "met" : "**missed**";
    return [measure, ours, against, ratio, target, result];
  });
  return [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
