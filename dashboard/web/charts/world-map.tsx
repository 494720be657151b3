import codes from "i18n-iso-countries/codes.json";
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-110m.json";
import type { PersonaFigures } from "../../api.js";
import { counted } from "../data/format.js";
import { type Draw, Picture } from "./chart.js";

type Countries = PersonaFigures["countries"];
type Topology = Parameters<typeof feature>[0];

const ANTARCTICA = "010";

function outlines() {
  const topology = atlas as unknown as Topology;
  const { countries } = topology.objects;
  if (countries?.type !== "GeometryCollection") return [];
  return feature(topology, countries).features.filter(({ id }) => id !== ANTARCTICA);
}

const draw: Draw<Countries> = (Plot, countries, width) => {
  const features = outlines();
  const origins = features.flatMap((outline) => {
    const code = codes.find(([, , numeric]) => numeric === outline.id)?.[0];
    const name = outline.properties && "name" in outline.properties ? outline.properties.name : null;
    // Adopted rows have a country's name and no code.
    const own = countries.filter((country) => (country.code ? country.code === code : country.key === name));
    const count = own.reduce((sum, country) => sum + country.count, 0);
    return count
      ? [{ ...outline, properties: { count, tip: `${own[0]?.key}\n${counted(count, "walker")}` } }]
      : [];
  });
  const most = Math.max(1, ...origins.map(({ properties }) => properties.count));
  const shade = ({ properties }: (typeof origins)[number]) =>
    `color-mix(in oklab, var(--accent) ${Math.round(22 + (78 * properties.count) / most)}%, var(--line))`;
  return {
    height: width * 0.47,
    projection: { type: "equal-earth", rotate: [-10, 0], domain: { type: "FeatureCollection", features } },
    color: { type: "identity" },
    marks: [
      Plot.geo(features, { fill: "var(--line)", stroke: "var(--card)", strokeWidth: 0.5 }),
      Plot.geo(origins, { fill: shade, stroke: "var(--card)", strokeWidth: 0.5 }),
      Plot.tip(origins, Plot.pointer(Plot.centroid({ title: ({ properties }) => properties.tip }))),
    ],
  };
};

export default function WorldMap({ countries }: { countries: Countries }) {
  return <Picture label="A world map of the countries listed next" data={countries} draw={draw} />;
}
