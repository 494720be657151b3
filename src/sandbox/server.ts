import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { isIPv6 } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { objectionTo } from "#sandbox/wrap.js";
import { UsageError } from "../config/errors.js";
import { listen } from "../config/listen.js";
import { apiRoutes } from "./api.js";
import { Board, type Cast } from "./board.js";
import { layOut, type Message } from "./layout.js";
import { pageRoutes } from "./pages.js";
import { RateLimit } from "./rate-limit.js";
import { startingMessages } from "./starting-messages.js";

export type { Cast };

export interface SandboxOptions {
  /** By default, any free one. */
  port?: number;
  host?: string;
  /** Messages per window per address. The default, 0, is no limit. */
  rateLimit?: number;
  rateWindowMs?: number;
  /** In place of the starting messages. */
  messages?: readonly Message[];
  /** Fixes ids, sizes, drift and the places explore jumps to. */
  seed?: string;
  /** How long the answer to a post is held back. */
  replyDelayMs?: number;
  /** No drift, for reproducible studies. */
  still?: boolean;
}

export interface Sandbox {
  /** With no trailing slash. */
  url: string;
  casts(): Cast[];
  close(): Promise<void>;
}

/** Serves the practice site. Each sandbox has its own messages, in memory. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { port = 0, host = "127.0.0.1", rateLimit = 0, rateWindowMs = 60_000, replyDelayMs = 0 } = options;
  const board = fillBoard(options);
  const app = new Hono()
    .get("/health", (c) => c.json({ status: "ok" }))
    .route("/api", apiRoutes(board, new RateLimit(rateLimit, rateWindowMs), replyDelayMs))
    .route("/", pageRoutes(options.seed));
  // The model clients in this process need the global Request and Response left alone.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  const boundPort = await listen("sandbox", server, port, host);
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${boundPort}`,
    casts: () => board.list(),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function fillBoard({ messages = startingMessages(), seed = randomUUID(), still = false }: SandboxOptions) {
  const board = new Board(seed, still);
  for (const [index, message] of messages.entries()) {
    const objection = objectionTo(typeof message === "string" ? message : message.text);
    if (objection) throw new UsageError("sandbox_message", `Sandbox message ${index + 1}: ${objection}`);
  }
  for (const message of layOut(messages)) board.add(message);
  return board;
}
