import type { Point } from "../../../browser/input.js";
import type { Describer } from "./describe.js";
import type { Dom } from "./dom.js";
import type { Refs } from "./refs.js";

/** Finds where to point so that an element, and no other, gets the event. */
export function createAim(dom: Dom, describer: Describer, refs: Refs) {
  const SPOTS = [
    [0.5, 0.5],
    [0.15, 0.5],
    [0.85, 0.5],
    [0.5, 0.15],
    [0.5, 0.85],
  ] as const;
  const isOnScreen = ({ x, y }: Point) => x >= 0 && y >= 0 && x < innerWidth && y < innerHeight;
  // A frame that is out of sight is not painted, so the wait has a limit.
  const painted = () =>
    new Promise((resolve) => {
      requestAnimationFrame(() => requestAnimationFrame(resolve));
      setTimeout(resolve, 100);
    });

  /** Points on the visible part of an element, the middle first. */
  function pointsOn(element: Element): Point[] {
    const face = dom.faceOf(element);
    const boxes = [face, ...[...face.children].slice(0, 3)].flatMap((part) =>
      [...part.getClientRects()].slice(0, 3),
    );
    return boxes.flatMap((box) => {
      const [left, top] = [Math.max(0, box.left), Math.max(0, box.top)];
      const [width, height] = [
        Math.min(innerWidth, box.right) - left,
        Math.min(innerHeight, box.bottom) - top,
      ];
      if (width < 1 || height < 1) return [];
      return SPOTS.map(([across, down]) => ({
        x: Math.floor(left + width * across),
        y: Math.floor(top + height * down),
      }));
    });
  }

  function reaches(element: Element, { x, y }: Point): boolean {
    const hit = dom.elementAt(x, y);
    // Slotted text is reported as its host.
    if (hit?.shadowRoot?.contains(element) && element.querySelector("slot")) return true;
    for (const at of dom.lineage(hit)) {
      if (at === element || (at instanceof HTMLLabelElement && at.control === element)) return true;
      // A control inside the element would take the click for itself.
      if (
        at.matches("a[href], button, input, select") &&
        refs.known(refs.refOf(element) ?? "")?.kind !== "text"
      )
        return false;
    }
    return false;
  }

  const freePoint = (element: Element) => pointsOn(element).find((point) => reaches(element, point));

  /** The banner or overlay at a point, unless `element` is part of it. */
  function layerOver(element: Element, point: Point | undefined): Element | undefined {
    const own = dom.lineage(element);
    const strangers = dom
      .lineage(point ? dom.elementAt(point.x, point.y) : null)
      .filter((at) => !own.includes(at));
    return strangers.findLast((at) => /fixed|absolute|sticky/.test(getComputedStyle(at).position));
  }

  function isCovered(element: Element): boolean {
    const [middle] = pointsOn(element);
    return layerOver(element, middle) !== undefined && !freePoint(element);
  }

  function coverAt(element: Element, point: Point | undefined) {
    const cover = layerOver(element, point) ?? (point && dom.elementAt(point.x, point.y));
    if (!cover || dom.lineage(element).includes(cover)) return { problem: "hidden" };
    const controls = [...dom.rendered(cover)].flatMap((node) => {
      const ref = node instanceof Element && describer.controlRole(node) && refs.refOf(node);
      return ref ? [`[${ref}] "${refs.known(ref)?.name}"`] : [];
    });
    const words = dom.tidy(cover.ariaLabel ?? "", 60) || dom.textOf(cover, 100);
    const what = words ? `"${words}"` : `an overlay (${describer.nameOf(cover, "").name || cover.localName})`;
    return {
      problem: "covered",
      by: controls.length > 0 ? `${what}, which has ${controls.slice(0, 4).join(", ")}` : what,
    };
  }

  /** A framework may keep an element and give it another row's content. Counters and clocks do not count. */
  function hasChanged(ref: string, element: Element): boolean {
    const known = refs.known(ref);
    if (!known || known.kind === "text") return false;
    const differ = (a: string, b: string) => a.replace(/\d+/g, "") !== b.replace(/\d+/g, "");
    return (
      differ(known.name, describer.nameOf(element, known.kind).name) ||
      (known.context !== null && differ(known.context, describer.contextOf(element, known.heading)))
    );
  }

  async function aimAt(ref: string, checksIdentity: boolean) {
    const element = refs.find(ref);
    if (!element || (checksIdentity && hasChanged(ref, element))) return { problem: "stale" };
    // A sticky header or footer may cover one position and not another.
    for (const block of ["center", "start", "end"] as const) {
      if (freePoint(element)) break;
      dom.faceOf(element).scrollIntoView({ block, inline: "nearest", behavior: "instant" });
      await painted();
    }
    if (!element.isConnected) return { problem: "stale" };
    const point = freePoint(element);
    return point ? { point } : coverAt(element, pointsOn(element)[0]);
  }

  /** Turns a point inside a frame into a point of this document. */
  async function aimThrough(ref: string, inner: Point) {
    const frame = refs.find(ref);
    if (!frame) return { problem: "stale" };
    const outer = () => {
      const box = frame.getBoundingClientRect();
      const { paddingLeft, paddingTop } = getComputedStyle(frame);
      const scale = frame instanceof HTMLElement ? box.width / frame.offsetWidth : 1;
      return {
        x: box.left + (frame.clientLeft + Number.parseFloat(paddingLeft) + inner.x) * scale,
        y: box.top + (frame.clientTop + Number.parseFloat(paddingTop) + inner.y) * scale,
      };
    };
    if (!reaches(frame, outer())) frame.scrollIntoView({ block: "center", behavior: "instant" });
    if (!isOnScreen(outer())) scrollBy({ top: outer().y - innerHeight / 2, behavior: "instant" });
    await painted();
    return reaches(frame, outer()) ? { point: outer() } : coverAt(frame, outer());
  }

  /** Where to turn the wheel: over the middle of the screen, or else over the largest pane that can move. */
  function wheelSpot(by: Point) {
    const canMove = (pane: Element) => {
      const isPage = pane === document.scrollingElement;
      const style = getComputedStyle(pane);
      if (!isPage && !/auto|scroll/.test(by.y ? style.overflowY : style.overflowX)) return false;
      if (by.y)
        return by.y < 0 ? pane.scrollTop > 0 : pane.scrollTop + pane.clientHeight < pane.scrollHeight - 1;
      return pane.scrollWidth > pane.clientWidth && (by.x > 0 || pane.scrollLeft !== 0);
    };
    const middle = { x: innerWidth / 2, y: innerHeight / 2 };
    const area = (pane: Element) => pane.clientWidth * pane.clientHeight;
    const under = dom.lineage(dom.elementAt(middle.x, middle.y)).find(canMove);
    const [largest] = under
      ? []
      : [...dom.rendered(document)]
          .filter((node) => node instanceof Element)
          .filter((pane) => (canMove(pane) || pane.matches("iframe")) && pointsOn(pane).length > 0)
          .sort((a, b) => area(b) - area(a));
    const pane = under ?? largest;
    if (!pane) return null;
    const [width, height] = [
      Math.min(innerWidth, pane.clientWidth),
      Math.min(innerHeight, pane.clientHeight),
    ];
    return { at: (largest && pointsOn(largest)[0]) ?? middle, by: { x: by.x * width, y: by.y * height } };
  }

  return { isCovered, aimAt, aimThrough, wheelSpot };
}

export type Aim = ReturnType<typeof createAim>;
