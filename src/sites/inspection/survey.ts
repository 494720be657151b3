import { z } from "zod";
import type { Page } from "../../browser/page.js";

const pointerSchema = z.object({ url: z.string(), element: z.string() });
const surveySchema = z.object({
  url: z.string(),
  /** False for an error page, a picture or plain text, whose markup is not worth judging. */
  isProper: z.boolean(),
  /** Changes when a new sort of element shows, and not when text does. */
  shape: z.number(),
  links: z.array(pointerSchema),
  brokenImages: z.array(pointerSchema),
});

export type Survey = z.output<typeof surveySchema>;

export function survey(page: Page): Promise<Survey> {
  return page.evaluate(surveySchema, surveyInPage);
}

async function surveyInPage(): Promise<Survey> {
  const shown: Element[] = [];
  const collect = (root: Document | ShadowRoot) => {
    for (const element of root.querySelectorAll("*")) {
      if (element.checkVisibility()) shown.push(element);
      if (element.shadowRoot) collect(element.shadowRoot);
    }
  };
  collect(document);
  const named = (role: string, name: string | null) =>
    `${role} "${(name ?? "").replace(/\s+/g, " ").trim().slice(0, 80)}"`;

  const sorts = new Set(
    shown.map((one) => `${one.localName} ${one.getAttribute("role")} ${one.classList[0]}`),
  );
  let shape = 0;
  for (const character of [...sorts].sort().join().replace(/\d/g, ""))
    shape = (shape * 31 + character.charCodeAt(0)) | 0;

  const links = shown
    .filter((one) => one instanceof HTMLAnchorElement)
    .filter((link) => link.origin === location.origin && /^https?:/.test(link.href))
    .filter((link) => !link.matches("[download], [data-method], [data-turbo-method], [data-confirm]"))
    .slice(0, 500)
    .map((link) => ({
      url: link.href.split("#")[0] ?? "",
      element: named("link", link.getAttribute("aria-label") ?? link.textContent),
    }));

  const brokenImages = [];
  const blank = shown
    .filter((one) => one instanceof HTMLImageElement)
    .filter((image) => image.complete && image.naturalWidth === 0 && image.currentSrc)
    // A tracking pixel often answers with nothing, and a lazy loader's placeholder is the page itself or empty.
    .filter(
      (image) => Number(image.getAttribute("width") ?? 2) > 1 && !/^data:[^,]*,$/.test(image.currentSrc),
    )
    .filter((image) => image.currentSrc.split("#")[0] !== location.href.split("#")[0]);
  for (const image of blank.slice(0, 20)) {
    // A drawing without a size of its own has no width either, but it decodes.
    const isBroken = await image.decode().then(
      () => false,
      () => true,
    );
    if (isBroken)
      brokenImages.push({ url: image.currentSrc.slice(0, 2000), element: named("image", image.alt) });
  }

  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isProper =
    /^https?:/.test(location.href) &&
    /html/.test(document.contentType) &&
    (arrival?.responseStatus ?? 0) < 400;
  return { url: location.href, isProper, shape, links, brokenImages };
}
