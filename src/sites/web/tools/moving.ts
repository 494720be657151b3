import { z } from "zod";
import { pickFrom, words } from "../../fields.js";
import { defineTool } from "../../site.js";
import { Refusal } from "../tab.js";
import type { WebVisit } from "../web-visit.js";

const WAIT_MS = 3_000;

export const back = (visit: WebVisit) =>
  defineTool({
    name: "back",
    description: "go back to the page before.",
    schema: z.object({}),
    handler: () =>
      visit.act(async ({ page, guard }) => {
        const previous = await page.previousUrl();
        if (previous) {
          const refusal = guard.refuseNavigation(previous);
          if (refusal) throw new Refusal(refusal);
          await page.back();
          return "You go back.";
        }
        if (page.compartment.tabs.count < 2)
          throw new Refusal("This is the first page, so there is no way back.");
        await page.closeTab();
        return "You close the tab.";
      }),
  });

export const navigate = (visit: WebVisit) =>
  defineTool({
    name: "navigate",
    description: "open an address on this site.",
    schema: z.object({ url: words("a URL, or a path such as /help") }),
    handler: ({ url }) =>
      visit.act(async (tab) => {
        if (!URL.canParse(url, tab.url))
          throw new Refusal(`"${url}" is not an address. Give a URL or a path.`);
        const { href } = new URL(url, tab.url);
        await tab.load(href);
        return `You ask for ${href}.`;
      }),
  });

export const wait = (visit: WebVisit) =>
  defineTool({
    name: "wait",
    description: "give the page a few seconds to finish.",
    schema: z.object({}),
    handler: () =>
      visit.act(
        async (tab) => {
          const before = await tab.fingerprint();
          const hasChanged = await tab.page.waitFor(
            async () => (await tab.fingerprint()) !== before,
            WAIT_MS,
          );
          return hasChanged ? "You wait, and the page changes." : "You wait. Nothing changes.";
        },
        { continues: true },
      ),
  });

export const answerDialog = (visit: WebVisit) =>
  defineTool({
    name: "answer_dialog",
    description: "answer the browser's alert, confirm or prompt box.",
    schema: z.object({
      answer: pickFrom(["accept", "dismiss"]),
      text: z.string({ error: "must be text" }).default("").describe('what to enter in a prompt, or ""'),
    }),
    isAvailable: () => visit.dialog !== null,
    handler: ({ answer, text }) =>
      visit.act(
        async ({ page }) => {
          const { dialog } = visit;
          if (!dialog) throw new Refusal("No dialog is open.");
          await page.answerDialog(answer === "accept", (dialog.type === "prompt" && text) || undefined);
          return `You ${answer} the dialog.`;
        },
        { continues: true },
      ),
  });
