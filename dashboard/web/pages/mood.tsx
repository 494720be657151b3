import { moodColour } from "../../../src/report/mood-colour.js";
import { Bars } from "../charts/bars.js";
import { MoodTransitions } from "../charts/mood-transitions.js";
import { ValenceByStep } from "../charts/valence-by-step.js";
import { useAddress } from "../data/address.js";
import { counted, spaced } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards } from "../parts/card.js";
import { FiguresPage } from "../parts/figures-page.js";

export function MoodPage() {
  const result = useApi("/api/mood", { query: useAddress().filters });
  return (
    <FiguresPage
      title="Mood"
      lead="How the site made the walkers feel, and what turned them."
      result={result}
    >
      {({ reflections, shifts, shifted_into, transitions, valence_by_step, before_shifts }) => (
        <Cards>
          <div className="stack half">
            <Card
              title="Shifted into"
              note={`${counted(shifts, "shift")} in ${counted(reflections, "reflection")}`}
            >
              <Bars counts={shifted_into} colour={moodColour} />
            </Card>
            <Card title="What precedes a shift" note="Shifts after each action, and how often it led to one">
              <Bars
                counts={before_shifts
                  .map((row) => ({ key: row.action, count: row.shifts, of: row.reflections }))
                  .sort((a, b) => b.count - a.count)}
                label={spaced}
              />
            </Card>
          </div>
          <Card
            title="Transitions"
            note="From the mood of the row to that of the column. The diagonal is staying put."
          >
            <MoodTransitions transitions={transitions} />
          </Card>
          <Card
            title="Valence over steps"
            note="The mean for each archetype. Above zero is pleasant."
            span="full"
          >
            <ValenceByStep means={valence_by_step} />
          </Card>
        </Cards>
      )}
    </FiguresPage>
  );
}
