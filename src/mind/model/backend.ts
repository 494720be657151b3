/** One request, in no provider's dialect. */
export interface Exchange {
  system: string;
  prompt: string;
  images: readonly string[];
  jsonSchema: Record<string, unknown>;
  /** The last unusable reply, and what the model is told about it. */
  repair: { reply: string; complaint: string } | null;
}

export interface Usage {
  /** Includes the cached tokens. */
  input: number;
  /** Includes thinking. */
  output: number;
  cached: number;
}

export interface Reply {
  text: string;
  /** Null when the provider reported none. */
  usage: Usage | null;
  ending: "complete" | "cut" | "blocked";
}

/** All that differs between providers. It makes one request per `send` and never retries. */
export interface Backend {
  /** Aborting must cancel the request and reject. */
  send(exchange: Exchange, signal: AbortSignal): Promise<Reply>;
  preflight(signal: AbortSignal): Promise<void>;
  /** US dollars, or null when the price is unknown. */
  price(usage: Usage): number | null;
  /** Kept out of every error and record. */
  secret?: string;
  /** Remedies that say more than the general ones. */
  remedies?: { key?: string; model?: string; unreachable?: string };
}
