import { lazy, Suspense } from "react";
import type { SocialLink } from "../../api.js";
import { NothingRecorded } from "../charts/chart.js";
import { useAddress } from "../data/address.js";
import { moment, number } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards, Figure, Figures } from "../parts/card.js";
import { Disclosure } from "../parts/disclosure.js";
import { FiguresPage } from "../parts/figures-page.js";
import { WalkerLink } from "../parts/links.js";
import { Waiting } from "../parts/loaded.js";
import { Badge, Voice } from "../parts/marks.js";

const Network = lazy(() => import("../charts/network.js"));

const SHOWN = 8;

export function SocialPage() {
  const result = useApi("/api/social", { query: useAddress().filters });
  return (
    <FiguresPage title="Social" lead="What passed between the walkers." result={result}>
      {(social) => (
        <>
          <Figures>
            <Figure label="Invites delivered" value={number(social.invites_delivered)} />
            <Figure label="Invites refused" value={number(social.invites_refused)} />
            <Figure label="Replies" value={number(social.replies)} />
            <Figure label="Replies to walkers" value={number(social.replies_to_walkers)} />
          </Figures>
          <Cards>
            <Card title="Who invited whom" note="The latest 200. An arrow points at the friend.">
              <Links kind="invite" links={social.invite_links} />
            </Card>
            <Card title="Who answered whom" note="The latest 200. An arrow points at the walker answered.">
              <Links kind="reply" links={social.reply_links} />
            </Card>
          </Cards>
        </>
      )}
    </FiguresPage>
  );
}

type Kind = "invite" | "reply";

function Links({ kind, links }: { kind: Kind; links: SocialLink[] }) {
  if (links.length === 0) return <NothingRecorded />;
  const list = (part: SocialLink[]) => (
    <ul className="entries">
      {part.map((link) => (
        <Entry key={`${link.from.session_id} ${link.time}`} kind={kind} link={link} />
      ))}
    </ul>
  );
  return (
    <>
      {links.some(({ to }) => to) && (
        <Suspense fallback={<Waiting />}>
          <Network label={`A network of the ${kind} links listed next`} links={links} />
        </Suspense>
      )}
      {list(links.slice(0, SHOWN))}
      {links.length > SHOWN && (
        <Disclosure summary={`${links.length - SHOWN} more`}>{list(links.slice(SHOWN))}</Disclosure>
      )}
    </>
  );
}

function Entry({ kind, link: { from, to, time, text, target } }: { kind: Kind; link: SocialLink }) {
  const absent =
    kind === "reply" ? (
      "a stranger"
    ) : (
      <>
        <bdi>{target}</bdi> <Badge>no stored walk</Badge>
      </>
    );
  return (
    <li>
      <p className="between">
        <span>
          <WalkerLink walker={from} />{" "}
          <span className="note">{kind === "reply" ? "answered" : "invited"}</span>{" "}
          {to ? <WalkerLink walker={to} /> : absent}
        </span>
        <time className="note" dateTime={time}>
          {moment(time)}
        </time>
      </p>
      {kind === "reply" && target && (
        <p className="note answered" dir="auto">
          {target}
        </p>
      )}
      <Voice>{text}</Voice>
    </li>
  );
}
