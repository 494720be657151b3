import { lazy, Suspense } from "react";
import { Bars } from "../charts/bars.js";
import { useAddress } from "../data/address.js";
import { counted } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards } from "../parts/card.js";
import { FiguresPage } from "../parts/figures-page.js";
import { Waiting } from "../parts/loaded.js";

const WorldMap = lazy(() => import("../charts/world-map.js"));

export function PersonasPage() {
  const result = useApi("/api/personas", { query: useAddress().filters });
  return (
    <FiguresPage title="Personas" lead="Who the walkers were, and where they came from." result={result}>
      {(figures) => (
        <Cards>
          <Card
            title="Origins"
            note={`${counted(figures.total, "walker")}. A stronger colour means more.`}
            span="two-thirds"
          >
            <Suspense fallback={<Waiting />}>
              <WorldMap countries={figures.countries} />
            </Suspense>
          </Card>
          <Card title="Countries" span="third">
            <Bars counts={figures.countries} limit={12} />
          </Card>
          <Card title="Archetypes" span="third">
            <Bars counts={figures.archetypes} />
          </Card>
          <Card title="Mother languages" span="third">
            <Bars counts={figures.mother_languages} />
          </Card>
          <Card title="Second languages" span="third">
            <Bars counts={figures.second_languages.map((language) => ({ ...language, of: figures.total }))} />
          </Card>
          <Card title="Generations">
            <Bars counts={figures.generations} />
          </Card>
          <Card title="Social tendencies">
            <Bars counts={figures.social_tendencies} />
          </Card>
        </Cards>
      )}
    </FiguresPage>
  );
}
