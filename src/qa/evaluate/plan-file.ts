import { z } from "zod";
import type { Environment } from "../../config/environment.js";
import { messageOf } from "../../config/errors.js";
import { movedStart, onOrigin, webUrl } from "../../config/hosts.js";
import { readYaml, section } from "../../config/read-yaml.js";
import { filledText, text, wholeNumber } from "../../config/scalars.js";
import { expandVariables } from "../../persona/authored/variables.js";

const DEFAULT_MAX_ACTIONS = 10;

const listOf = <T extends z.ZodType>(item: T) =>
  z.array(item, { error: "must be a list, with one `- item` on each line" }).min(1, "must not be empty");

// Not trimmed: a password may begin or end with a space.
const secret = z.union([z.string(), z.number().transform(String)], { error: "must be text" }).optional();

export function planSchema(env: Environment) {
  const expanded = filledText.transform((template, context) => {
    try {
      return expandVariables(template, env, "").trim();
    } catch (error) {
      context.addIssue({ code: "custom", message: messageOf(error).trim() });
      return z.NEVER;
    }
  });
  const stepSchema = section({
    instruction: filledText,
    max_actions: wholeNumber(1, 1_000).default(DEFAULT_MAX_ACTIONS),
  });
  const taskSchema = section({
    name: filledText,
    description: text.default(""),
    start_url: expanded.optional(),
    steps: listOf(stepSchema),
  });
  return section({
    name: filledText,
    description: text.default(""),
    target_url: expanded.pipe(webUrl),
    personas: listOf(filledText).refine(
      (ids) => new Set(ids).size === ids.length,
      "must name each persona once",
    ),
    credentials: section({
      username: secret,
      password: secret,
      extra: z.record(z.string(), secret, { error: "must hold `name: value` lines" }).default({}),
    }).optional(),
    tasks: listOf(taskSchema),
  }).transform((plan, context) => {
    const tasks = plan.tasks.map((task, index) => {
      const { start_url = plan.target_url } = task;
      const url = webUrl.safeParse(
        /^[/.?#]/.test(start_url) ? resolved(start_url, plan.target_url) : start_url,
      );
      for (const { message } of url.error?.issues ?? []) {
        context.addIssue({ code: "custom", path: ["tasks", index, "start_url"], message });
      }
      return { ...task, start_url: url.data ?? "" };
    });
    return { ...plan, tasks };
  });
}

function resolved(path: string, base: string): string {
  return URL.canParse(path, base) ? new URL(path, base).href : "";
}

/** hafermilch's plan, with each task's start filled in. Its credentials may be secrets. */
export type Plan = z.output<ReturnType<typeof planSchema>>;

export function readPlan(file: string, env: Environment): Plan {
  return readYaml(file, planSchema(env));
}

/** The plan for another deployment of its site. A task that starts on some third origin stays there. */
export function movedPlan(plan: Plan, url: string): Plan {
  const [from, to] = [new URL(plan.target_url), new URL(url)];
  const target_url = movedStart(from, to);
  const tasks = plan.tasks.map((task) => ({
    ...task,
    start_url:
      task.start_url === plan.target_url ? target_url : onOrigin(task.start_url, from.origin, to.origin),
  }));
  return { ...plan, target_url, tasks };
}
