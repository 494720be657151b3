import { z } from "zod";
import type { BidiSocket } from "./bidi.js";

const inContext = z.object({ context: z.string().nullable() });

const request = inContext.extend({
  navigation: z.string().nullable(),
  request: z.object({
    request: z.string(),
    url: z.string(),
    method: z.string(),
    destination: z.string().default(""),
  }),
});

const EVENT_SCHEMAS = {
  "browsingContext.contextCreated": z.object({
    context: z.string(),
    parent: z.string().nullish(),
    userContext: z.string(),
  }),
  "browsingContext.contextDestroyed": z.object({ context: z.string() }),
  "browsingContext.navigationCommitted": z.object({ context: z.string(), url: z.string() }),
  "browsingContext.userPromptOpened": inContext.extend({ type: z.string(), message: z.string() }),
  "browsingContext.userPromptClosed": inContext,
  "browsingContext.downloadWillBegin": inContext.extend({ suggestedFilename: z.string().default("") }),
  "network.beforeRequestSent": request,
  "network.responseStarted": request.extend({
    response: z.object({
      status: z.int(),
      headers: z.array(z.object({ name: z.string(), value: z.object({ value: z.string() }) })),
    }),
  }),
  "network.responseCompleted": request,
  "network.fetchError": request.extend({ errorText: z.string() }),
  "log.entryAdded": z
    .object({
      type: z.string(),
      level: z.string(),
      text: z.string().nullable(),
      source: z.object({ context: z.string().optional() }),
      stackTrace: z
        .object({ callFrames: z.array(z.object({ url: z.string(), lineNumber: z.int() })) })
        .optional(),
    })
    .transform((entry) => ({ ...entry, context: entry.source.context ?? null })),
};

export type EventName = keyof typeof EVENT_SCHEMAS;
export type BidiEvent<Name extends EventName> = z.output<(typeof EVENT_SCHEMAS)[Name]>;
export type RequestEvent = z.output<typeof request>;

export const EVENT_NAMES = Object.keys(EVENT_SCHEMAS);

const schemas: { [Name in EventName]: z.ZodType<BidiEvent<Name>> } = EVENT_SCHEMAS;

export function listen<Name extends EventName>(
  socket: BidiSocket,
  name: Name,
  listener: (event: BidiEvent<Name>) => void,
) {
  socket.on(name, (params) => {
    const event = schemas[name].safeParse(params);
    if (event.success) listener(event.data);
  });
}
