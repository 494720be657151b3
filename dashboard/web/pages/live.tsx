import { moodColour } from "../../../src/report/mood-colour.js";
import type { LiveState } from "../../api.js";
import { useAddress } from "../data/address.js";
import { counted, spaced } from "../data/format.js";
import { useLive } from "../data/use-live.js";
import { Facts } from "../parts/card.js";
import { FilterBar } from "../parts/filter-bar.js";
import { WebLink } from "../parts/links.js";
import { Waiting } from "../parts/loaded.js";
import { Badge, Model, Mood, Voice } from "../parts/marks.js";
import { ClearFilters, Command, Empty, Outage, RUN_COMMAND } from "../parts/notices.js";
import { Page } from "../parts/page.js";

type Walker = LiveState["walkers"][number];

export function LivePage() {
  const live = useLive();
  const isUp = typeof live === "object" && live.database === "up";
  return (
    <Page
      title="Live"
      lead="Walkers on their way. Each moves to Sessions when its walk ends."
      aside={
        isUp && (
          <p className="pulse note" role="status">
            {counted(live.walkers.length, "walker")} running
          </p>
        )
      }
    >
      <FilterBar />
      {live === "connecting" && <Waiting />}
      {live === "lost" && <Outage of="server" />}
      {typeof live === "object" && (isUp ? <Walkers {...live} /> : <Outage of="database" />)}
    </Page>
  );
}

function Walkers({ walkers }: LiveState) {
  const { filters } = useAddress();
  const shown = walkers
    .filter((walker) => passes(walker, filters))
    .sort((a, b) => a.start_time.localeCompare(b.start_time));
  if (walkers.length === 0) {
    return (
      <Empty title="Nobody is walking right now">
        <p>Start some walkers in a terminal, and watch them here.</p>
        <Command>{RUN_COMMAND}</Command>
      </Empty>
    );
  }
  if (shown.length === 0) {
    return (
      <Empty title="No running walker matches these filters">
        <ClearFilters />
      </Empty>
    );
  }
  return (
    <div className="walkers">
      {shown.map((walker) => (
        <WalkerCard key={walker.session_id} {...walker} />
      ))}
    </div>
  );
}

function passes(walker: Walker, { from, to, ...filters }: Record<string, string>): boolean {
  const { run_id: run, model, site, start_time } = walker;
  const facts: Record<string, string> = { run, model, site, mind: model === "offline" ? "offline" : "model" };
  const day = start_time.slice(0, 10);
  const isInRange = day >= (from ?? day) && day <= (to ?? day);
  return isInRange && Object.entries(filters).every(([name, value]) => facts[name] === value);
}

function WalkerCard(walker: Walker) {
  const { name, archetype, country, model, is_friend, step, action_limit, mood, node } = walker;
  return (
    <article className="card walker">
      <header>
        <h2>
          <bdi>{name}</bdi> <Model model={model} /> {is_friend && <Badge>friend</Badge>}
        </h2>
        <p className="note">
          <bdi>{archetype}</bdi> · <bdi>{country}</bdi>
        </p>
      </header>
      <span className="track">
        <span
          style={{ width: `${(100 * step) / Math.max(1, action_limit)}%`, background: moodColour(mood) }}
        />
      </span>
      <Facts
        facts={{
          Node: `${spaced(node)}, step ${step} of ${action_limit}`,
          Mood: <Mood mood={mood} />,
          "Last action": walker.last_action && <Deed text={walker.last_action} />,
          Where: <WebLink url={walker.url} />,
        }}
      />
      <Voice>{walker.thought}</Voice>
    </article>
  );
}

/** A tool and its arguments, which keep their own direction. */
function Deed({ text }: { text: string }) {
  const [tool = "", ...args] = text.split(" · ");
  return (
    <>
      {spaced(tool)}
      {args.length > 0 && " · "}
      <bdi>{args.join(" · ")}</bdi>
    </>
  );
}
