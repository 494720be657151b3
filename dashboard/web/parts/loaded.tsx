import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { isOutage } from "../data/use-api.js";
import { NoSessions, Outage, Problem } from "./notices.js";

interface LoadedProps<Data> {
  result: UseQueryResult<Data>;
  /** Whether the answer covers no session. */
  isEmpty?: (data: Data) => boolean;
  children: (data: Data) => ReactNode;
}

/** The waiting, failed and empty states of a request. In an outage, what was loaded stays readable. */
export function Loaded<Data>({ result, isEmpty, children }: LoadedProps<Data>) {
  const { data, isPlaceholderData } = result;
  const failure = result.failureReason ?? result.error;
  const isShown = data !== undefined && !(failure && isPlaceholderData);
  return (
    <div className="stack" aria-busy={!failure && (!isShown || isPlaceholderData)}>
      {failure && <Failure error={failure} />}
      {isShown && (isEmpty?.(data) ? <NoSessions /> : children(data))}
      {!isShown && !failure && <Waiting />}
    </div>
  );
}

export function Waiting() {
  return (
    <p className="waiting" role="status" aria-busy>
      Loading…
    </p>
  );
}

function Failure({ error }: { error: Error }) {
  const { message } = error;
  if (!isOutage(error)) return <Problem title="This could not be loaded">{message}</Problem>;
  return <Outage of={error.code === "database_unreachable" ? "database" : "server"} detail={message} />;
}
