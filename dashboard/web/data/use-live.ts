import { useEffect, useState } from "react";
import type { LiveState } from "../../api.js";
import { RETRY_MS } from "./use-api.js";

export function useLive(): LiveState | "connecting" | "lost" {
  const [state, setState] = useState<LiveState | "connecting" | "lost">("connecting");
  useEffect(() => {
    let source: EventSource;
    let timer: number | undefined;
    function connect() {
      source = new EventSource("/api/live");
      source.onmessage = ({ data }) => setState(JSON.parse(data));
      // Left to itself, an EventSource gives up for good after an error status.
      source.onerror = () => {
        source.close();
        setState("lost");
        timer = window.setTimeout(connect, RETRY_MS);
      };
    }
    connect();
    return () => {
      source.close();
      clearTimeout(timer);
    };
  }, []);
  return state;
}
