import { parseSetting } from "../config/environment.js";
import { UsageError } from "../config/errors.js";
import { wholeNumber } from "../config/scalars.js";
import type { Settings } from "../config/settings.js";
import { EmbeddedServer } from "./embedded/server.js";

/** Where Postgres is. */
export interface Server {
  /** For messages. It holds no password. */
  readonly description: string;
  /** A connection string. The embedded server starts if it is not running. */
  locate(): Promise<string>;
  release(): Promise<void>;
}

export function chooseServer({ env, home }: Pick<Settings, "env" | "home">): Server {
  const url = env.DATABASE_URL ?? urlFromParts(env);
  if (!url) return new EmbeddedServer(home);
  // Socket URLs such as postgres://me@/db?host=/run are valid for pg but not for the URL class.
  const parseable = url.replace("@/", "@localhost/");
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(parseable)) {
    throw new UsageError(
      "database_url",
      "DATABASE_URL must look like postgres://user:password@host:5432/name, with special characters in the " +
        "password percent-encoded.",
    );
  }
  const { host, pathname } = new URL(parseable);
  return { description: `Postgres at ${host}${pathname}`, locate: async () => url, release: async () => {} };
}

function urlFromParts({
  DB_USER,
  DB_PASSWORD,
  DB_NAME,
  DB_HOST,
  DB_PORT,
}: Settings["env"]): string | undefined {
  if (!(DB_HOST ?? DB_NAME ?? DB_USER)) return undefined;
  const escaped = encodeURIComponent;
  const port = parseSetting("DB_PORT", DB_PORT, wholeNumber(1, 65_535)) ?? 5432;
  const login = escaped(DB_USER ?? "postgres") + (DB_PASSWORD ? `:${escaped(DB_PASSWORD)}` : "");
  const host = DB_HOST?.includes(":") ? `[${DB_HOST}]` : escaped(DB_HOST ?? "localhost");
  return `postgres://${login}@${host}:${port}/${escaped(DB_NAME ?? "voidwalk")}`;
}
