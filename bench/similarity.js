// Times the gates on many drafts, and compares the similarity gate's verdicts with a search of every pair.
// Usage, after a build: node bench/similarity.js [drafts]
import { cpus } from "node:os";
import { PHRASEBOOKS } from "../dist/src/mind/offline/phrases/phrasebooks.js";
import { Random } from "../dist/src/persona/random.js";
import { campaignSchema } from "../dist/src/seeding/campaign-schema.js";
import { Gates } from "../dist/src/seeding/gates/gates.js";
import { shinglesOf } from "../dist/src/seeding/gates/shingles.js";

const COUNT = Number(process.argv[2] ?? 10_000);
const CHECKED_BY_PAIRS = 200;
const NEAR_COPIES = 0.2;
const campaign = campaignSchema.parse({ name: "bench", brief: { min_length: 1, max_length: 600 } });

/** Shuffled phrasebook words, whose small vocabulary makes the index's lists long. A fifth are altered copies. */
function corpus(books) {
  const random = new Random("similarity");
  const vocabularies = books.map(({ code, gap, voices, feelings, replies }) => {
    const lines = [voices, feelings, replies]
      .flatMap(Object.values)
      .flat()
      .join(" ")
      .replaceAll("{thing}", "");
    const segments = [...new Intl.Segmenter(code, { granularity: "word" }).segment(lines)];
    return { gap, words: segments.filter(({ isWordLike }) => isWordLike).map(({ segment }) => segment) };
  });
  const drafts = [];
  while (drafts.length < COUNT) {
    const copied =
      drafts.length > 0 && random.chance(NEAR_COPIES) && drafts[random.integer(0, drafts.length - 1)];
    const vocabulary = copied ? copied.vocabulary : random.pick(vocabularies);
    const word = () => vocabulary.words[random.integer(0, vocabulary.words.length - 1)];
    const words = copied
      ? copied.words.map((kept) => (random.chance(0.15) ? word() : kept))
      : Array.from({ length: random.integer(10, 30) }, word);
    drafts.push({ vocabulary, words });
  }
  return drafts.map(({ vocabulary, words }) => words.join(vocabulary.gap));
}

function jaccard(a, b) {
  let shared = 0;
  for (const shingle of a) if (b.has(shingle)) shared++;
  return shared / (a.size + b.size - shared);
}

function measure(name, books) {
  const texts = corpus(books);
  const gates = new Gates(campaign);
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const refused = texts.map((text) => {
    const objection = gates.check(text);
    gates.remember(text);
    return objection?.gate === "similarity";
  });
  const seconds = (performance.now() - started) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);

  const sets = texts.map(shinglesOf);
  const stride = Math.ceil(COUNT / CHECKED_BY_PAIRS);
  const sample = [...texts.keys()].filter((at) => at % stride === stride - 1);
  const near = sample.filter((at) =>
    sets.slice(0, at).some((earlier) => jaccard(sets[at], earlier) >= campaign.brief.max_similarity),
  );
  return {
    corpus: name,
    seconds: Number(seconds.toFixed(1)),
    "CPU seconds": Number(((user + system) / 1e6).toFixed(1)),
    refused: refused.filter(Boolean).length,
    recall: `${near.filter((at) => refused[at]).length} of ${near.length}`,
    "false alarms": sample.filter((at) => refused[at] && !near.includes(at)).length,
  };
}

const only = (...codes) => PHRASEBOOKS.filter(({ code }) => codes.includes(code));
console.log(
  `${COUNT} drafts, ${CHECKED_BY_PAIRS} of them also pair by pair. ${cpus().length} × ${cpus()[0].model}`,
);
console.table([
  measure("13 languages", PHRASEBOOKS),
  measure("English", only("en")),
  measure("Japanese and Chinese", only("ja", "zh")),
]);
