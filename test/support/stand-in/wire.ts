import type { IncomingHttpHeaders } from "node:http";

export const KEY = "stand-in-key-0123456789";

/** What every answer is said to have used. Gemini adds `thinking` on top. */
export const TOKENS = { input: 1000, output: 100, thinking: 50 };

/** A request as it arrived. Its body is whatever the client sent. */
export interface Incoming {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: ReturnType<typeof JSON.parse>;
}

/** A chat request in no provider's dialect. */
export interface Chat {
  model: string;
  system: string;
  /** Without the system message. */
  messages: { role: "user" | "assistant"; content: string }[];
  schema?: ReturnType<typeof JSON.parse>;
  images: string[];
}

export interface Output {
  text: string;
  /** The text is a whole JSON answer, so it can go in a tool call. */
  isAnswer: boolean;
  ending: "complete" | "cut" | "blocked";
}

export interface Outgoing {
  status?: number;
  headers?: Record<string, string>;
  /** A string is sent as it is. */
  body: unknown;
}

export interface Trouble {
  message: string;
  /** Seconds. */
  retryAfter?: number;
  perDay?: boolean;
}

/** One provider's protocol. */
export interface Wire {
  model: string;
  basePath?: string;
  keyVariable?: string;
  /** Throws a Refusal for a wrong key. */
  authorize(incoming: Incoming): void;
  /** Answers the routes that describe models and keys. */
  catalogue(incoming: Incoming, model: string): unknown;
  /** Throws a Refusal for whatever the provider would refuse. */
  read(incoming: Incoming): Chat;
  write(output: Output, incoming: Incoming): Outgoing;
  error(status: number, trouble: Trouble): Outgoing;
}

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function insist(condition: unknown, message: string, status = 400): asserts condition {
  if (!condition) throw new Refusal(status, message);
}

export function insistOnRoute({ method, url }: Incoming, path: string) {
  insist(method === "POST" && url.pathname === path, "No such route", 404);
}

export function retryHeader({ retryAfter }: Trouble): Record<string, string> {
  return retryAfter === undefined ? {} : { "retry-after": String(retryAfter) };
}

const PLAIN_KEYS = ["type", "description", "enum", "properties", "required", "items"];
const PLAIN_TYPES = ["object", "array", "string", "number", "integer", "boolean"];

/** Refuses all but an object root, required fields and enums. */
export function insistOnPlain(schema, ownKey = "additionalProperties", isRoot = true) {
  insist(!isRoot || schema?.type === "object", "The schema's root must be an object");
  for (const key of Object.keys(schema)) {
    insist(key === ownKey || PLAIN_KEYS.includes(key), `Unknown name "${key}" in the schema`);
  }
  insist(PLAIN_TYPES.includes(schema.type), `Invalid type ${JSON.stringify(schema.type)} in the schema`);
  insist(!schema.enum || (schema.enum.length && schema.enum.every(Boolean)), "An enum cannot be empty");
  if (schema.type === "array") insistOnPlain(schema.items ?? {}, ownKey, false);
  if (schema.type !== "object") return;
  const fields = Object.entries(schema.properties ?? {});
  insist(fields.length, "An object's properties cannot be empty");
  insist(ownKey !== "additionalProperties" || schema[ownKey] === false, `${ownKey} must be false`);
  for (const [name, field] of fields) {
    insist(schema.required?.includes(name), `'required' must include "${name}"`);
    insistOnPlain(field, ownKey, false);
  }
}

export function textOf(content): string {
  return typeof content === "string" ? content : content.map((part) => part.text ?? "").join("");
}

/** Splits off the system message. A second one stays, and is refused as out of turn. */
export function splitSystem(messages) {
  const hasSystem = ["system", "developer"].includes(messages[0]?.role);
  return {
    system: hasSystem ? textOf(messages[0].content) : "",
    messages: messages
      .slice(hasSystem ? 1 : 0)
      .map(({ role, content }) => ({ role, content: textOf(content) })),
  };
}
