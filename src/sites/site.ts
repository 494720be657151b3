import type { z } from "zod";
import type { Browser } from "../browser/browser.js";
import type { StatusConfig } from "../config/schema.js";
import type { Observation, ToolResult } from "../trace/observation.js";
import type { Trace } from "../trace/trace.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { WritePacer } from "./write-pacer.js";

export interface Tool<Schema extends z.ZodObject = z.ZodObject> {
  name: string;
  description: string;
  /** Strings and enums of strings, which every provider's structured output accepts. */
  schema: Schema;
  /** A tool that cannot work right now is left out of the choice. */
  isAvailable?(): boolean;
  /** A failure the walker can react to is a result. A thrown error ends the walk. */
  handler(args: z.output<Schema>): Promise<ToolResult>;
}

/** Infers the handler's arguments from the schema. */
export function defineTool<Schema extends z.ZodObject>(tool: Tool<Schema>): Tool {
  return tool;
}

export interface InviteRequest {
  name: string;
  language: string;
  message: string;
  url: string;
}

export type InviteOutcome = { friendSessionId: string } | { refusal: string };

/** What the run lends to one walker's visit. */
export interface VisitContext {
  spec: WalkSpec;
  wording: StatusConfig;
  browser: Browser;
  pacer: WritePacer;
  /** The values behind `spec.credentials`. */
  credentials: Readonly<Record<string, string>>;
  downloadFolder: string;
  trace: Trace;
  signal: AbortSignal;
  invite(request: InviteRequest): InviteOutcome | Promise<InviteOutcome>;
}

/** One walker on one site. Nothing is opened before `open`. */
export interface Visit {
  tools: readonly Tool[];
  /** Standing facts the walker is told, such as that it may not write here. */
  notes: readonly string[];
  open(): Promise<ToolResult>;
  observe(): Promise<Observation>;
  /** The view as a base64 JPEG. */
  screenshot?(): Promise<string>;
  /** All the text of the page, where `observe` shows only a part. */
  pageText?(): Promise<string>;
  /** Safe to call at any point, and more than once. */
  close(): Promise<ToolResult>;
}

export interface Site {
  /** What a walker knows before entering, unless `site_description` says otherwise. */
  description: string;
  visit(context: VisitContext): Visit;
}
