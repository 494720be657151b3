import { z } from "zod";
import {
  type AnswerFormat,
  type PlainField,
  plainObject,
  type Reflection,
  reflectionFormat,
  sentence,
} from "./answers.js";

/** The action that ends a visit. It is not a tool, and a walker with a goal gives up instead. */
export const LEAVE = "leave";

const UNUSED = "none";

/** What a mind may know of a tool. Its fields are strings or enums of strings. */
export interface ToolOffer {
  name: string;
  description: string;
  schema: z.ZodObject;
}

export interface Choice {
  reason: string;
  action: string;
  args: Record<string, unknown>;
}

const fieldsSchema = z.object({
  properties: z
    .record(
      z.string(),
      z.object({ description: z.string().default(""), enum: z.array(z.string()).optional() }),
    )
    .default({}),
});

export function fieldsOf(tool: ToolOffer) {
  const { properties } = fieldsSchema.parse(z.toJSONSchema(tool.schema, { io: "input" }));
  return Object.entries(properties).map(([name, field]) => ({ name, ...field }));
}

/**
 * One flat object with every tool's fields: providers refuse or mangle unions, and small models fill a flat
 * form more reliably. Only the chosen tool's fields are read.
 */
export function choiceFormat(tools: readonly ToolOffer[], mayLeave = true): AnswerFormat<Choice> {
  const actions = actionNames(tools, mayLeave);
  const jsonSchema = plainObject({
    reason: { type: "string", description: "Why you choose this action, in one sentence" },
    action: { type: "string", description: "The one action you take now", enum: actions },
    ...mergedFields(tools),
  });
  const schema = z
    .looseObject({
      reason: sentence,
      action: z.enum(actions, { error: `must be one of ${actions.join(", ")}` }),
    })
    .transform(({ reason, action, ...fields }, context) => {
      const tool = tools.find(({ name }) => name === action);
      const args = tool?.schema.safeParse(fields);
      for (const { path, message } of args?.error?.issues ?? []) {
        context.addIssue({ code: "custom", path, message: `${message} (needed for ${action})` });
      }
      return { reason, action, args: args?.data ?? {} };
    });
  return { jsonSchema, schema };
}

export function actionNames(tools: readonly ToolOffer[], mayLeave: boolean): string[] {
  return [...tools.map((tool) => tool.name), ...(mayLeave ? [LEAVE] : [])];
}

export interface Turn {
  reflection: Reflection;
  choice: Choice;
}

const propertiesSchema = z.object({ properties: z.record(z.string(), z.record(z.string(), z.unknown())) });

/** A reflection and a choice in one flat object. */
export function turnFormat({
  tools,
  goal,
}: {
  tools: readonly ToolOffer[];
  goal: string | null;
}): AnswerFormat<Turn> {
  const choice = choiceFormat(tools, goal === null);
  const properties = [reflectionFormat, choice].map(
    ({ jsonSchema }) => propertiesSchema.parse(jsonSchema).properties,
  );
  const schema = z.unknown().transform((answer, context) => {
    const [felt, chosen] = [reflectionFormat.schema.safeParse(answer), choice.schema.safeParse(answer)];
    if (felt.success && chosen.success) return { reflection: felt.data, choice: chosen.data };
    for (const { path, message } of [felt, chosen].flatMap(({ error }) => error?.issues ?? [])) {
      context.addIssue({ code: "custom", path, message });
    }
    return z.NEVER;
  });
  return { jsonSchema: plainObject({ ...properties[0], ...properties[1] }), schema };
}

function mergedFields(tools: readonly ToolOffer[]): Record<string, PlainField> {
  const uses = tools.flatMap((tool) => fieldsOf(tool).map((field) => ({ ...field, tool: tool.name })));
  const entries = [...new Set(uses.map(({ name }) => name))].map((name): [string, PlainField] => {
    const own = uses.filter((use) => use.name === name);
    const users = `Only for ${own.map(({ tool }) => tool).join(", ")}.`;
    if (own.some((use) => !use.enum))
      return [name, { type: "string", description: `${users} Otherwise "".` }];
    const values = [...new Set([...own.flatMap((use) => use.enum ?? []), UNUSED])];
    return [name, { type: "string", description: `${users} Otherwise "${UNUSED}".`, enum: values }];
  });
  return Object.fromEntries(entries);
}
