import { useLocation, useSearchParams } from "wouter";
import type { Filters } from "../../api.js";

export type Query = Record<string, string | number | undefined>;

const FILTER_NAMES = ["run", "model", "site", "mind", "from", "to"] as const satisfies (keyof Filters)[];

export const NO_FILTERS: Query = Object.fromEntries(FILTER_NAMES.map((name) => [name, undefined]));

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

/** What a page shows is kept in its address, so that it can be shared and survives a reload. */
export function useAddress() {
  const [path, navigate] = useLocation();
  const [search] = useSearchParams();
  const pick = (...names: readonly string[]): Record<string, string> =>
    Object.fromEntries([...search].filter(([name, value]) => value && names.includes(name)));
  const filters = pick(...FILTER_NAMES);

  /** Any change leads back to the first page of a list, unless it names a page. */
  function change(changes: Query, options?: { replace: boolean }) {
    const current = Object.fromEntries(new URLSearchParams(location.search));
    navigate(withQuery(path, { ...current, page: undefined, ...changes }), options);
  }

  return {
    filters,
    isFiltered: Object.keys(filters).length > 0,
    list: pick("q", "sort", "order", "page"),
    get: (name: string) => search.get(name) ?? "",
    change,
  };
}
