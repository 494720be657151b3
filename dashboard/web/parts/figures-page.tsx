import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAddress } from "../data/address.js";
import { useApi } from "../data/use-api.js";
import { FilterBar } from "./filter-bar.js";
import { Loaded } from "./loaded.js";
import { OfflineShare } from "./offline-share.js";
import { Page } from "./page.js";

interface FiguresPageProps<Data> {
  title: string;
  lead: string;
  result: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** A page of figures over the filtered sessions: the filters, the offline share and the empty states. */
export function FiguresPage<Data>({ title, lead, result, children }: FiguresPageProps<Data>) {
  const { data: overview } = useApi("/api/overview", { query: useAddress().filters });
  return (
    <Page title={title} lead={lead} aside={overview && <OfflineShare {...overview} />}>
      <FilterBar />
      <Loaded result={result} isEmpty={() => overview?.sessions === 0}>
        {children}
      </Loaded>
    </Page>
  );
}
