import { keepPreviousData, QueryClient, useQuery } from "@tanstack/react-query";
import type { ApiError, Routes } from "../../api.js";
import { type Query, withQuery } from "./address.js";

export const RETRY_MS = 1_000;
const REFRESH_MS = 5_000;

export class ApiFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function isOutage(error: Error): error is ApiFailure {
  return error instanceof ApiFailure && ["database_unreachable", "server_unreachable"].includes(error.code);
}

export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      // Loopback answers even when the browser believes that it is offline.
      queries: { networkMode: "always", retry: (_, error) => isOutage(error), retryDelay: RETRY_MS },
    },
  });
}

interface Request {
  /** Fills the route's `:id` or `:name`. */
  key?: string;
  query?: Query;
  /** False for what never changes once stored, or should hold still while it is read. */
  refresh?: boolean;
}

export function useApi<Route extends keyof Routes>(route: Route, request: Request = {}) {
  const { key = "", query = {}, refresh = true } = request;
  const path = route.replace(/:\w+/, encodeURIComponent(key));
  const url = withQuery(path, query);
  return useQuery<Routes[Route]>({
    queryKey: [path, url],
    queryFn: ({ signal }) => read<Routes[Route]>(url, signal),
    // A request that was refused is tried again too: the database may have been dropped and set up anew.
    refetchInterval: ({ state }) => (refresh || state.status === "error") && REFRESH_MS,
    refetchOnWindowFocus: refresh,
    // Old figures stay up while a filter changes, but never stand in for another session or table.
    placeholderData: (data, previous) =>
      previous?.queryKey[0] === path ? keepPreviousData(data) : undefined,
  });
}

async function read<Body>(url: string, signal: AbortSignal): Promise<Body> {
  const response = await fetch(url, { signal }).catch(() => {
    throw new ApiFailure("server_unreachable", "Start it again with make dashboard.");
  });
  if (response.ok) return response.json();
  const body: Partial<ApiError> | null = await response.json().catch(() => null);
  throw new ApiFailure(
    body?.error?.code ?? "unknown",
    body?.error?.message ?? `The server answered with status ${response.status}.`,
  );
}
