import { createServer } from "node:http";
import { isIPv6 } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { UsageError } from "../../src/config/errors.js";
import { isLoopback } from "../../src/config/hosts.js";
import { listen } from "../../src/config/listen.js";
import { packagePath } from "../../src/config/package.js";
import type { Settings } from "../../src/config/settings.js";
import { Store } from "../../src/store/store.js";
import { answerFailure } from "./failures.js";
import { onlyLoopbackNames, onlyReading, protectiveHeaders, requireToken } from "./guards.js";
import { keepListening } from "./listener.js";
import { LiveBoard } from "./live-board.js";
import { pageRoutes } from "./pages.js";
import { Reader } from "./reader.js";
import { apiRoutes } from "./routes.js";

export interface DashboardOptions {
  settings: Pick<Settings, "env" | "home">;
  /** By default, any free one. */
  port?: number;
  host?: string;
  /** Required outside loopback. Once given, it is asked of everyone. */
  token?: string;
  notify?: (line: string) => void;
  /** In place of the built front end. */
  webFolder?: string;
}

export interface Dashboard {
  /** With no trailing slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves the dashboard. It does not wait for the database, which may come and go. */
export async function startDashboard(options: DashboardOptions): Promise<Dashboard> {
  const { settings, port = 0, token, notify = () => {}, webFolder = packagePath("dist/web") } = options;
  const host = (options.host ?? "127.0.0.1").replace(/^\[(.*)\]$/, "$1");
  checkToken(host, token);
  const store = new Store(settings);
  const reader = new Reader(store, settings.home, notify);
  const board = new LiveBoard();

  const app = new Hono().onError((error, c) => answerFailure(error, c, notify)).use(protectiveHeaders());
  if (isLoopback(host)) app.use(onlyLoopbackNames);
  app.use(onlyReading).get("/health", (c) => c.json({ status: "ok", database: board.state.database }));
  if (token) app.use(requireToken(token));
  app.use(compress()).route("/", apiRoutes(reader, board)).route("/", pageRoutes(webFolder));

  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  const boundPort = await listen("dashboard", server, port, host);
  const stopping = new AbortController();
  const listening = keepListening({ store, reader, board, notify, stopped: stopping.signal });
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${boundPort}`,
    async close() {
      stopping.abort();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await Promise.all([closed, listening, reader.idle()]);
      await store.close();
    },
  };
}

function checkToken(host: string, token: string | undefined): void {
  const remedy = "Set VOIDWALK_DASHBOARD_TOKEN to a long secret, as from: openssl rand -hex 24";
  if (!token && !isLoopback(host)) {
    throw new UsageError("token_missing", `Serving on "${host}" opens every trace to the network. ${remedy}`);
  }
  if (token && !/^[\w.~+/=-]{16,}$/.test(token)) {
    const rule = "The token must be 16 or more letters, digits or any of - _ . ~ + / =.";
    throw new UsageError("token_weak", `${rule} ${remedy}`);
  }
}
