import { VERSION } from "../config/package.js";
import { systemPrompt } from "../persona/system-prompt.js";
import type { Trace } from "../trace/trace.js";
import type { WalkSpec } from "../trace/walk-spec.js";

/** Begins a walk's trace, with what earlier attempts at it posted. Returns the system prompt. */
export function openTrace(trace: Trace, spec: WalkSpec): string {
  const system_prompt = [systemPrompt(spec.persona), spec.instructions].filter(Boolean).join("\n\n");
  trace.emit({ event: "walk_start", version: VERSION, spec, system_prompt });
  for (const [index, { method, url, text, status, site_message_id }] of (
    spec.queue?.earlier_posts ?? []
  ).entries()) {
    const rest = { reply_to: null, last_read: [], refusal: null };
    if (method) trace.emit({ event: "write", method, url, is_earlier: true });
    else trace.emit({ event: "message", attempt: -1 - index, text, url, status, site_message_id, ...rest });
  }
  return system_prompt;
}
