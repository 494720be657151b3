/** Something that went wrong in a page, seen without a model. What our own guards blocked is never evidence. */
export type Evidence =
  | { kind: "exception" | "console error"; text: string; source: string | null }
  | {
      kind: "failed request";
      url: string;
      method: string;
      /** "page" for a top-level navigation, or the request's destination: "image", "script", "" for fetch. */
      destination: string;
      /** Null when no response came. */
      status: number | null;
      error: string | null;
      retryAfterSeconds: number | null;
    };
