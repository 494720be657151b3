import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { packagePath } from "../../src/config/package.js";
import { text } from "../../src/config/scalars.js";
import { configSchema } from "../../src/config/schema.js";
import { evaluatorSchema, visitorSchema } from "../../src/persona/authored/shapes.js";
import { personaConfigSchema } from "../../src/persona/persona-config.js";
import { planSchema } from "../../src/qa/evaluate/plan-file.js";
import { studyFileSchema } from "../../src/research/study/schema.js";
import { campaignSchema } from "../../src/seeding/campaign-schema.js";

const STALE = "Regenerate with: UPDATE_SCHEMAS=1 npx vitest run test/config/schemas.test.ts";

const inFolder = (name) => readdirSync(packagePath(`configs/${name}`)).map((file) => `${name}/${file}`);
const KINDS = [
  ["config", configSchema, ["config.yaml"]],
  ["persona-config", personaConfigSchema, ["persona_config.yaml"]],
  ["persona", z.union([visitorSchema, evaluatorSchema]), inFolder("personas")],
  ["plan", planSchema({}), inFolder("plans")],
  ["study", studyFileSchema, inFolder("studies")],
  ["campaign", campaignSchema, inFolder("campaigns")],
];

const fileOf = (name) => packagePath(`schemas/${name}.schema.json`);
const published = (name) => JSON.parse(readFileSync(fileOf(name), "utf8"));
const validator = (name) => new Ajv({ strict: false }).compile(published(name));

function generated(name, schema) {
  // zod cannot tell whether a preprocessed value may be absent, so each one is asked.
  const override = ({ zodSchema, jsonSchema }) => {
    if (zodSchema.in === text.in) jsonSchema.type = ["string", "number"];
    if (!(zodSchema instanceof z.ZodObject)) return;
    const required = Object.keys(zodSchema.shape).filter(
      (key) => !zodSchema.shape[key].safeParse(undefined).success,
    );
    jsonSchema.required = required.length > 0 ? required : undefined;
  };
  const json = z.toJSONSchema(schema, { io: "input", target: "draft-7", override });
  return { title: `voidwalk ${name}`, ...json };
}

test.each(KINDS)("the %s schema is current, and the shipped files fit it", (name, schema, examples) => {
  if (process.env.UPDATE_SCHEMAS) {
    writeFileSync(fileOf(name), JSON.stringify(generated(name, schema), null, 2));
    execFileSync(packagePath("node_modules/.bin/biome"), ["format", "--write", fileOf(name)]);
  }
  expect(published(name), STALE).toEqual(generated(name, schema));
  const validate = validator(name);
  for (const file of examples) {
    const example = parse(readFileSync(packagePath(`configs/${file}`), "utf8"));
    validate(example);
    expect(validate.errors, file).toBeNull();
    expect(validate({ ...example, misspelt: 1 })).toBe(false);
  }
});

test("text may look like a number", () => {
  expect(validator("campaign")({ name: 2027, seed: 7 })).toBe(true);
});

test.each([
  ["config", { llm_config: { model_type: "gemni" } }],
  ["config", { walkers_config: { action_limit: 0 } }],
  ["persona", { id: "a", name: "No role" }],
  ["campaign", {}],
])("the %s schema marks %j", (name, value) => {
  expect(validator(name)(value)).toBe(false);
});
