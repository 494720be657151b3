import { stringify } from "yaml";
import { z } from "zod";
import { credentialsSchema } from "../../config/credentials.js";
import { readYaml, section } from "../../config/read-yaml.js";
import { filledText, oneOf } from "../../config/scalars.js";
import { stepSchema } from "./steps.js";

const texts = z.array(filledText, { error: "must be a list, such as [Thank you]" }).default([]);

export const expectationsSchema = section({ text: texts, url: texts });
export type Expectations = z.output<typeof expectationsSchema>;

const savedTestSchema = section({
  goal: filledText,
  url: filledText,
  device: oneOf(["desktop", "mobile"]).optional(),
  credentials: credentialsSchema.default({}),
  expect: expectationsSchema.prefault({}),
  /** The words on the page that convinced the judge. */
  quote: filledText.optional(),
  steps: z.array(stepSchema, { error: "must be a list of steps" }),
});

export type SavedTest = z.output<typeof savedTestSchema>;

export function hasExpectations({ text, url }: Expectations): boolean {
  return text.length + url.length > 0;
}

export function readSavedTest(file: string): SavedTest {
  return readYaml(file, savedTestSchema);
}

export function savedTestYaml({ goal, url, device, credentials, expect, quote, steps }: SavedTest): string {
  const filled = (part: object) => (Object.keys(part).length > 0 ? part : undefined);
  return stringify(
    {
      goal,
      url,
      device: device === "mobile" ? device : undefined,
      credentials: filled(credentials),
      expect: hasExpectations(expect) ? { text: filled(expect.text), url: filled(expect.url) } : undefined,
      quote,
      steps,
    },
    { lineWidth: 0, aliasDuplicateObjects: false, blockQuote: false },
  );
}
