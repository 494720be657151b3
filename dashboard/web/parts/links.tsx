import type { ReactNode } from "react";
import { Link } from "wouter";
import type { SessionLink } from "../../api.js";
import { type Query, useAddress, withQuery } from "../data/address.js";
import { NOTHING, nameOf } from "../data/format.js";

interface PageLinkProps {
  to: string;
  query?: Query;
  isCurrent?: boolean;
  className?: string;
  children: ReactNode;
}

/** A link within the dashboard. It carries the filters along. */
export function PageLink({ to, query, isCurrent, ...rest }: PageLinkProps) {
  const { filters } = useAddress();
  const href = withQuery(to, { ...filters, ...query });
  return <Link href={href} aria-current={isCurrent ? "page" : undefined} {...rest} />;
}

export function WalkerLink({ walker }: { walker: SessionLink }) {
  return (
    <PageLink to={`/sessions/${walker.session_id}`}>
      <bdi>{nameOf(walker)}</bdi>
    </PageLink>
  );
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

/** A stored address: a link if it is http(s), and plain text otherwise. */
export function WebLink({ url }: { url: string | null }) {
  if (!url || !isWebAddress(url)) return <bdi>{url ?? NOTHING}</bdi>;
  return (
    <a href={url} target="_blank" rel="noreferrer" dir="ltr">
      {url}
    </a>
  );
}
