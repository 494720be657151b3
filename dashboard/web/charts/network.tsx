import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { SessionLink, SocialLink } from "../../api.js";
import { nameOf } from "../data/format.js";
import { type Draw, Picture } from "./chart.js";

/** With less of the width than this for each walker, names are left to the tooltip. */
const PIXELS_PER_NAME = 10;

/** Positions settle the same way every time, so a refresh does not shuffle the picture. */
function layOut(links: readonly SocialLink[], aspect: number) {
  const nodes = new Map<string, { name: string; sent: number; received: number; x?: number; y?: number }>();
  function nodeOf(walker: SessionLink) {
    const node = nodes.get(walker.session_id) ?? { name: nameOf(walker), sent: 0, received: 0 };
    nodes.set(walker.session_id, node);
    return node;
  }
  const edges = links.flatMap(({ from, to }) => (to ? [{ source: nodeOf(from), target: nodeOf(to) }] : []));
  for (const { source, target } of edges) {
    source.sent += 1;
    target.received += 1;
  }
  forceSimulation([...nodes.values()])
    .force("links", forceLink(edges).distance(55))
    .force("repulsion", forceManyBody().strength(-260))
    .force("x", forceX().strength(0.14))
    .force("y", forceY().strength(0.14 * Math.max(1, aspect * 0.8)))
    .stop()
    .tick(250);
  return { nodes: [...nodes.values()], edges };
}

const draw: Draw<readonly SocialLink[]> = (Plot, links, width) => {
  const height = 380;
  const { nodes, edges } = layOut(links, width / height);
  const reach = (axis: "x" | "y") => Math.max(80, ...nodes.map((node) => Math.abs(node[axis] ?? 0)));
  const isSparse = nodes.length <= width / PIXELS_PER_NAME;
  const place = { x: "x", y: "y" };
  // A name goes on the side away from the arrows that arrive, so that it does not hide their heads.
  const isReachedFromAbove = (node: (typeof nodes)[number]) =>
    edges.some(({ source, target }) => target === node && (source.y ?? 0) > (node.y ?? 0));
  const names = (isBelow: boolean) =>
    Plot.text(
      nodes.filter((node) => isReachedFromAbove(node) === isBelow),
      {
        ...place,
        text: "name",
        dy: isBelow ? 13 : -13,
        lineWidth: 8,
        textOverflow: "ellipsis",
        fill: "var(--text)",
        stroke: "var(--card)",
      },
    );
  return {
    height,
    margin: 32,
    x: { axis: null, domain: [-reach("x"), reach("x")] },
    y: { axis: null, domain: [-reach("y"), reach("y")] },
    marks: [
      Plot.arrow(edges, {
        x1: ({ source }) => source.x,
        y1: ({ source }) => source.y,
        x2: ({ target }) => target.x,
        y2: ({ target }) => target.y,
        bend: 12,
        inset: isSparse ? 8 : 3,
        strokeWidth: 1,
        strokeOpacity: 0.7,
      }),
      Plot.dot(nodes, {
        ...place,
        r: isSparse ? 5.5 : 3,
        fill: "var(--accent-mark)",
      }),
      isSparse ? [names(true), names(false)] : null,
      Plot.tip(
        nodes,
        Plot.pointer({
          ...place,
          title: ({ name, sent, received }) => `${name}\nsent ${sent}, received ${received}`,
        }),
      ),
    ],
  };
};

export default function Network({ label, links }: { label: string; links: readonly SocialLink[] }) {
  return <Picture label={label} data={links} draw={draw} />;
}
