import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type YAMLMap,
} from "yaml";
import { UsageError } from "./errors.js";

const MAX_DEPTH = 32;
const MAX_ALIASES = 1_000;
const MAX_VALUES = 100_000;
// Each value takes a few tokens, and so does each comment and blank line.
const MAX_TOKENS = 10 * MAX_VALUES;
const TOO_MANY_VALUES = `holds more than ${MAX_VALUES} values, with aliases written out. Shorten it`;

// "core" keeps NO and 08:00 as text even under a %YAML 1.1 line. Keys are compared below, in linear time.
const OPTIONS = { schema: "core", merge: true, uniqueKeys: false, logLevel: "error" } as const;

// In the indentation or around a key's colon, as copying from a web page leaves it.
const NO_BREAK_SPACE = /^ *(- )?[a-z_]+(:\u00A0|\u00A0:)|^ *\u00A0[ \u00A0]*[a-z_]+: /m;

const SYNTAX_REMEDIES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "Indent with spaces",
  BAD_DQ_ESCAPE: "Put text with a backslash in 'single quotes'",
  BLOCK_AS_IMPLICIT_KEY: "Fix the YAML: check the indentation, and put quotes around text that holds a colon",
};

export interface ParsedYaml {
  document: Document;
  /** `file:line` for an offset in the text. */
  at(offset: number): string;
}

type Refuse = (offset: number, problem: string) => never;

/** Parses within the limits, and evens out what differs only in how it was typed. */
export function parseYaml(text: string, file: string): ParsedYaml {
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
  const at = (offset: number) => `${file}:${lines.linePos(offset).line}`;
  const refuse: Refuse = (offset, problem) => {
    throw new UsageError("file_invalid", `${at(offset)}: ${problem}.`);
  };
  if (text.includes("\0")) refuse(text.indexOf("\0"), "this is not text. Save the file as UTF-8");
  if (text.startsWith("```")) refuse(0, "this is a Markdown fence. Remove the ``` lines");
  const pasted = text.search(NO_BREAK_SPACE);
  if (pasted >= 0)
    refuse(pasted, "a no-break space stands where YAML needs a plain one. Type the spaces again");

  const [document, ...rest] = new Composer(OPTIONS).compose(tokensOf(text, refuse), true, text.length);
  if (!document) return refuse(0, "this is not YAML");
  const [error] = document.errors;
  if (error) {
    const key = /^\s*([\w-]+):/.exec(text.slice(lines.lineStarts[lines.linePos(error.pos[0]).line - 1]))?.[1];
    const remedy = SYNTAX_REMEDIES[error.code] ?? "Fix the YAML on or just above that line";
    refuse(error.pos[0], `${key ? `${key}: ` : ""}${error.message}. ${remedy}`);
  }
  const second = rest.find(({ contents }) => !isEmpty(contents));
  if (second) refuse(second.range[0], "a second document begins here. Remove the --- line");
  tidy(document, refuse);
  return { document, at };
}

/** The limits apply while reading, before anything recurses. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the value being read.
    if (parser.stack.length > MAX_DEPTH + 2)
      refuse(parser.offset, `the file nests deeper than ${MAX_DEPTH} levels. Flatten it`);
    if (++count > MAX_TOKENS) refuse(parser.offset, "the file has too many lines or values. Shorten it");
  }
  yield* parser.end();
}

function tidy(document: Document, refuse: Refuse): void {
  const anchorSizes = new Map<string, number>();
  let aliases = 0;
  let values = 0;

  function visit(node: unknown, path: readonly string[]): void {
    if (!isNode(node)) return;
    const refuseHere = (problem: string) =>
      refuse(startOf(node), `${path.join(".") || "the file"} ${problem}`);
    const before = values;
    if (isAlias(node)) {
      if (++aliases > MAX_ALIASES) refuseHere(`is past the limit of ${MAX_ALIASES} aliases. Use fewer`);
      values +=
        anchorSizes.get(node.source) ??
        refuseHere("is an alias to nothing complete above it. Put quotes around text that begins with *");
    } else values += 1;
    if (values > MAX_VALUES) refuse(startOf(node), `the file ${TOO_MANY_VALUES}`);
    if (node.anchor) anchorSizes.delete(node.anchor);

    // As numbers, the seed 007 and the model 3.10 would come back as 7 and 3.1.
    if (isScalar(node) && typeof node.value === "number" && node.source && String(node.value) !== node.source)
      node.value = node.source;
    if (isSeq(node)) {
      node.items = node.items.filter((item) => !isEmpty(item));
      for (const [index, item] of node.items.entries()) visit(item, [...path, String(index)]);
    }
    if (isMap(node)) {
      for (const { key } of node.items) visit(key, path);
      checkKeys(node, path, refuse);
      for (const { key, value } of node.items) visit(value, [...path, nameOf(key)]);
    }
    if (node.anchor) anchorSizes.set(node.anchor, values - before);
  }
  visit(document.contents, []);
}

function checkKeys({ items, flow }: YAMLMap, path: readonly string[], refuse: Refuse): void {
  const seen = new Set<string>();
  for (const [index, { key, value }] of items.entries()) {
    const name = nameOf(key);
    const previous = items[index - 1];
    // In {temperature: 0,7}, YAML sees a 0 and then a key 7 without a value.
    if (flow && value === null && previous) {
      const place = [...path, nameOf(previous.key)].join(".");
      refuse(startOf(key), `${place} is cut at a comma. Use a point for decimals, and quotes around text`);
    }
    if (seen.has(name) && name !== "<<")
      refuse(startOf(key), `${[...path, name].join(".")} is set twice. Keep one of them`);
    seen.add(name);
  }
}

function nameOf(key: unknown): string {
  return isScalar(key) ? (key.source ?? String(key.value)) : String(key);
}

function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}

function isEmpty(node: unknown): boolean {
  return node === null || (isScalar(node) && (node.value === null || node.value === ""));
}
