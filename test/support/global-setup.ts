import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { findBinaries } from "../../src/browser/binaries.js";
import { EmbeddedServer } from "../../src/store/embedded/server.js";

/** Installs Chromium if need be, and starts one Postgres in which each test makes a database of its own. */
export default async function setup({ provide }) {
  const { VOIDWALK_BROWSER: browser_path, VOIDWALK_DRIVER: driver_path } = process.env;
  provide("binaries", await findBinaries({ browser_path, driver_path, headed: false }, console.error));
  const home = mkdtempSync(join(tmpdir(), "vw-test-postgres-"));
  const server = new EmbeddedServer(home);
  const url = await server.locate();
  const admin = new pg.Client(url);
  await admin.connect();
  // Hundreds of throwaway databases need not reach the disk.
  await admin.query("alter system set fsync = off");
  await admin.query("select pg_reload_conf()").finally(() => admin.end());
  provide("postgres", url);
  return async () => {
    await server.release();
    rmSync(home, { recursive: true, force: true });
  };
}
