import type { ReactNode } from "react";
import { useParams } from "wouter";
import type { SessionDetail } from "../../api.js";
import { nameOf } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { PageLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Badge, Model } from "../parts/marks.js";
import { Page } from "../parts/page.js";

const VIEWS = { Details: "", Replay: "/replay", Story: "/story" };

interface SessionFrameProps {
  view: keyof typeof VIEWS;
  children: (detail: SessionDetail) => ReactNode;
}

/** Loads the session in the address, and heads each of its views alike. */
export function SessionFrame({ view, children }: SessionFrameProps) {
  const { id = "" } = useParams();
  const result = useApi("/api/sessions/:id", { key: id, refresh: false });
  const detail = result.data;
  return (
    <Page
      title={detail ? nameOf(detail.session) : "Session"}
      lead={detail && <Byline {...detail} />}
      aside={
        detail && (
          <a className="button" href={`/api/sessions/${detail.session.session_id}/report.zip`} download>
            Download CSV zip
          </a>
        )
      }
    >
      <nav className="tabs" aria-label="Views of the session">
        {Object.entries(VIEWS).map(([label, suffix]) => (
          <PageLink key={label} to={`/sessions/${id}${suffix}`} isCurrent={label === view}>
            {label}
          </PageLink>
        ))}
      </nav>
      <Loaded result={result}>{children}</Loaded>
    </Page>
  );
}

function Byline({ session, persona }: SessionDetail) {
  const traits = [persona?.archetype, persona?.age, persona?.country].filter(Boolean);
  return (
    <>
      <bdi>{traits.join(" · ")}</bdi> <Model model={session.model} />{" "}
      {session.is_friend && <Badge>friend</Badge>}
    </>
  );
}
