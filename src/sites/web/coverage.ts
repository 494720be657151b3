import type { ObservedItem } from "../../trace/observation.js";

/** A page's address without a plain anchor. A fragment such as `#/cart` is a page of its own. */
export function pageOf(url: string): string {
  return url.replace(/#(?![/!]).*$/, "");
}

/** What one walker has tried and where it has been. It is added to items, for a mind whose memory is short. */
export class Coverage {
  readonly #tries = new Map<string, number>();
  /** For each page seen, its controls and the pages it links to. */
  readonly #pages = new Map<string, { controls: Set<string>; links: Set<string> }>();
  #here = "";

  noteTry(item: ObservedItem): void {
    const key = this.#keyOf(item);
    this.#tries.set(key, this.#triesOf(key) + 1);
  }

  annotate(url: string, items: readonly ObservedItem[], mayOpen: (url: string) => boolean): ObservedItem[] {
    this.#here = pageOf(url);
    const page = this.#pages.get(this.#here) ?? { controls: new Set(), links: new Set() };
    this.#pages.set(this.#here, page);
    return items.map((item) => {
      const key = this.#keyOf(item);
      const details: Record<string, string> = { ...item.details, tries: String(this.#triesOf(key)) };
      const destination = this.#destinationOf(item);
      if (!destination) {
        if (/^(button|link|clickable)$/.test(item.kind) && !details.states?.includes("disabled"))
          page.controls.add(key);
      } else if (!mayOpen(destination)) {
        details.leads = "outside";
      } else {
        page.links.add(destination);
        details.leads = this.#prospectOf(destination);
      }
      return { ...item, details };
    });
  }

  #prospectOf(destination: string): string {
    const page = this.#pages.get(destination);
    if (!page) return "somewhere new";
    if (destination === this.#here) return "here";
    const isNew = (link: string) => !this.#pages.has(link) && !this.#triesOf(link);
    const hasMore = [...page.links].some(isNew) || [...page.controls].some((key) => !this.#triesOf(key));
    return hasMore ? "somewhere unfinished" : "somewhere finished";
  }

  #triesOf(key: string): number {
    return this.#tries.get(key) ?? 0;
  }

  /** Null for a link that only runs a script or jumps within the page. */
  #destinationOf({ details: { href } = {} }: ObservedItem): string | null {
    if (!href || href.startsWith("javascript:")) return null;
    return href !== pageOf(href) && pageOf(href) === this.#here ? null : pageOf(href);
  }

  /** Links to one address are one thing to try, wherever they stand. Digits in a control are often counters. */
  #keyOf(item: ObservedItem): string {
    const words = `${item.kind} ${item.text} ${item.details?.context}`.replace(/\d+/g, "");
    return this.#destinationOf(item) ?? `${this.#here.replace(/\?.*/, "")} ${words}`;
  }
}
