import { expect, test } from "vitest";
import { z } from "zod";
import { Canvas } from "../../src/sites/void-cast/canvas.js";
import { fillInput } from "../../src/sites/void-cast/in-page.js";
import { rulesFor, sharedBrowser } from "../support/pages.js";
import { sandboxFor } from "../support/walks.js";

const browser = sharedBrowser();

test("a message is sent even when the button's icon changes in the middle of the click", async () => {
  const sandbox = await sandboxFor({ messages: [], still: true });
  const page = await browser.newPage({ signal: new AbortController().signal, rules: rulesFor(sandbox.url) });
  const canvas = new Canvas(page, 15_000);
  await canvas.load(sandbox.url);
  await page.evaluate(z.boolean(), fillInput, "Hello");
  await page.evaluate(z.any(), () => {
    const button = document.querySelector("input ~ button");
    button.addEventListener("mousedown", () => button.replaceChildren(button.firstChild.cloneNode(true)));
    return null;
  });
  await canvas.click("input ~ button");
  await expect.poll(() => sandbox.casts().length, { timeout: 5_000 }).toBe(1);
});
