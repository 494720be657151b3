import { z } from "zod";
import type { Page } from "../../browser/page.js";
import { messageOf, UsageError } from "../../config/errors.js";
import { mayWrite } from "../../config/hosts.js";
import { clip } from "../../trace/text.js";
import { Inspector } from "../inspection/inspector.js";
import { openGuarded } from "../open-guarded.js";
import type { Site, Tool, Visit, VisitContext } from "../site.js";
import { Writes } from "../web/writes.js";
import { ActionFailed, type SitePage, sitePage } from "./site-page.js";

const VIEW_LENGTH = 6_000;

export interface ToolDefinition<Schema extends z.ZodObject = z.ZodObject> {
  /** Completes "What you can do here: NAME: …". */
  description: string;
  /** Strings and enums of strings. Without it, the tool takes nothing. */
  schema?: Schema;
  /** Such a tool is not offered where walkers may only read. */
  writes?: boolean;
  /** Returns what the walker is told. To tell it of a failure, throw an ActionFailed. */
  run(page: SitePage, args: z.output<Schema>): Promise<string>;
}

export interface SiteDefinition<Schemas extends Record<string, z.ZodObject> = Record<string, z.ZodObject>> {
  /** What a walker knows before entering. */
  description: string;
  /** What the walker sees now, as text. */
  observe(page: SitePage): Promise<string>;
  tools: { [Name in keyof Schemas]: ToolDefinition<Schemas[Name]> };
}

const callable = z.custom((value) => typeof value === "function", "must be a function");
const definitionSchema = z.object({
  description: z.string(),
  observe: callable,
  tools: z.record(
    z.string().regex(/^(?!leave$)[a-z]\w*$/),
    z.object({ description: z.string(), schema: z.instanceof(z.ZodObject).optional(), run: callable }),
    { error: "must map names such as sign_book, and not leave, to tools" },
  ),
});

/** Makes a site from a view and a few tools. Its walks get the guards, pacing and findings that all walks get. */
export function defineSite<Schemas extends Record<string, z.ZodObject>>(
  definition: SiteDefinition<Schemas>,
): Site {
  const checked = definitionSchema.safeParse(definition);
  if (!checked.success)
    throw new UsageError(
      "site_invalid",
      `defineSite was given a mistake:\n${z.prettifyError(checked.error)}`,
    );
  const { description, observe } = definition;
  const tools: [string, ToolDefinition][] = Object.entries(definition.tools);
  return { description, visit: (context) => visitTo(context, observe, tools) };
}

function visitTo(
  context: VisitContext,
  observe: SiteDefinition["observe"],
  tools: [string, ToolDefinition][],
): Visit {
  const { spec, wording, pacer, signal, trace } = context;
  const waitMs = spec.limits.wait_seconds * 1000;
  const [inspector, writes] = [new Inspector(context), new Writes(pacer, signal, trace)];
  const isWritable = mayWrite(spec.url, spec.writable_hosts);
  let opened: Page | undefined;
  const page = () => {
    if (!opened) throw new Error("The site is not open.");
    return opened;
  };

  const toTool = ([name, tool]: [string, ToolDefinition]): Tool => ({
    name,
    description: tool.description,
    schema: tool.schema ?? z.object({}),
    async handler(args) {
      writes.beginAction();
      const outcome = await tool.run(sitePage(page(), waitMs), args).then(
        (text) => ({ ok: true, text, said: tool.writes ? Object.values(args).join(" ") : undefined }),
        (error: unknown) =>
          error instanceof ActionFailed ? { ok: false, text: error.message } : Promise.reject(error),
      );
      return {
        ...outcome,
        text: [outcome.text, ...writes.take(), ...page().compartment.takeNotices()].join(" "),
      };
    },
  });

  return {
    tools: tools.filter(([, tool]) => isWritable || !tool.writes).map(toTool),
    notes: isWritable ? [] : ["On this visit you can only read. You cannot post."],
    async open() {
      opened = await openGuarded(context, {
        device: spec.device,
        beforeWrite: (request) => writes.before(request),
        onEvidence(evidence) {
          writes.onEvidence(evidence);
          inspector.onEvidence(evidence);
        },
      });
      return opened.navigate(spec.url, waitMs).then(
        () => ({ ok: true, text: wording.open_site.on_success }),
        (error: unknown) => {
          signal.throwIfAborted();
          return {
            ok: false,
            text: `${wording.open_site.on_fail} ${messageOf(error)}. Check that ${spec.url} is running.`,
          };
        },
      );
    },
    async observe() {
      const text = clip(await observe(sitePage(page(), waitMs)), VIEW_LENGTH);
      await inspector.inspect(page(), () => page().screenshot());
      return { url: await page().evaluate(z.string(), () => location.href), text, items: [], position: null };
    },
    screenshot: () => page().screenshot(),
    async close() {
      await inspector.flush();
      await opened?.close().catch(() => {});
      opened = undefined;
      return { ok: true, text: wording.close_browser.on_success };
    },
  };
}
