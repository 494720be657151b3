// Times the dashboard's routes on a large database. Run `make build` first.
// Usage: node bench/dashboard.js [FOLDER]. A folder that is given keeps the data for the next run.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { sql } from "kysely";
import { packagePath } from "../dist/src/config/package.js";
import { withStore } from "../dist/src/store/store.js";

const REPEATS = 5;
const TARGET_MS = 500;
const TARGET_MB = 300;

function pathsFor({ session_id, run_id }) {
  const filters = ["", "mind=model", `run=${run_id}`, "model=offline&from=2026-01-10&to=2026-02-10"];
  const pages = ["overview", "sessions", "personas", "mood", "social", "tables/actions"];
  const others = ["runs", "sessions", "personas", "messages", "reflections", "model_calls"];
  return [
    "filters",
    "tables",
    ...pages.flatMap((page) => filters.map((filter) => (filter ? `${page}?${filter}` : page))),
    ...["q=walker 99", "sort=summary&page=200"].map((query) => `sessions?${query}`),
    ...["", "/story", "/story.html", "/report.zip"].map((part) => `sessions/${session_id}${part}`),
    ...others.map((table) => `tables/${table}`),
    "tables/sessions?q=absent",
    "tables/reflections?sort=valence&page=2500",
    "tables/messages?sort=message",
    "tables/messages?q=absent",
    "tables/messages?q=absent&column=message",
    ...[
      "page=20000",
      "page=10000&mind=model",
      "sort=timestamp&page=10000",
      "sort=name&order=desc",
      "sort=duration_ms&order=desc&mind=model",
      "q=absent",
      "q=reflect",
      `q=absent&column=llm_prompt&run=${run_id}`,
      `q=${session_id}&column=session_id`,
      "q=explore&column=name",
      "sort=llm_reason",
      "sort=llm_prompt",
      "q=absent&column=llm_prompt",
    ].map((query) => `tables/actions?${query}`),
  ];
}

async function load(db) {
  if (await db.selectFrom("sessions").select("session_id").limit(1).executeTakeFirst()) return;
  console.error("Loading the rows. This takes a few minutes and about 3 GB of disk.");
  await sql.raw(readFileSync(packagePath("bench/dashboard.sql"), "utf8")).execute(db);
  // Autovacuum does this by itself while a real database grows.
  await sql`vacuum analyze`.execute(db);
  await sql`checkpoint`.execute(db);
}

async function time(url) {
  const times = [];
  let status;
  for (let repeat = 0; repeat < REPEATS; repeat += 1) {
    const started = performance.now();
    const response = await fetch(url);
    await response.arrayBuffer();
    times.push(Math.round(performance.now() - started));
    status = response.status;
    if (!response.ok) break;
  }
  times.sort((a, b) => a - b);
  return { median: times[times.length >> 1], worst: times.at(-1), status };
}

async function measure(db, home) {
  const sample = await db
    .selectFrom("sessions")
    .selectAll()
    .where("name", "=", "Walker 5000")
    .executeTakeFirst();
  const server = spawn(process.execPath, [packagePath("bin/voidwalk.js"), "dashboard", "--port", "0"], {
    cwd: home,
    env: { PATH: process.env.PATH, VOIDWALK_HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  try {
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    console.log(`${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}\nmedian  worst (ms)`);
    for (const path of pathsFor(sample)) {
      const { median, worst, status } = await time(`${url}/api/${path}`);
      const remark = status === 200 ? (median < TARGET_MS ? "" : "  MISSED") : `  STATUS ${status}`;
      console.log(`${String(median).padStart(6)} ${String(worst).padStart(6)}  ${path}${remark}`);
    }
    const peakKb = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1];
    console.log(`Peak RSS of the server: ${Math.round(peakKb / 1024)} MB (target: ${TARGET_MB}).`);
  } finally {
    server.kill();
    await exited;
  }
}

const kept = process.argv[2];
const home = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), "voidwalk-bench-"));
try {
  await withStore({ env: {}, home }, console.error, ({ db }) => load(db).then(() => measure(db, home)));
} finally {
  if (!kept) rmSync(home, { recursive: true, force: true });
}
