import { type Context, Hono } from "hono";
import { UsageError } from "../../src/config/errors.js";
import { storyOf } from "../../src/report/story.js";
import { storyHtml } from "../../src/report/story-html.js";
import { zipReport } from "../../src/report/zip.js";
import { readSession } from "../../src/store/read-session.js";
import type { Database } from "../../src/store/tables.js";
import type { Routes } from "../api.js";
import { parseFilters } from "./filters.js";
import type { LiveBoard } from "./live-board.js";
import { streamLive } from "./live-stream.js";
import { filterOptions } from "./queries/filter-options.js";
import { findingDetail, findingList, findingScreenshot } from "./queries/findings.js";
import { moodFigures } from "./queries/mood.js";
import { overview } from "./queries/overview.js";
import { personaFigures } from "./queries/personas.js";
import type { Query } from "./queries/query.js";
import { screenshot } from "./queries/screenshot.js";
import { draftList, seedingFigures } from "./queries/seeding.js";
import { sessionDetail } from "./queries/session.js";
import { sessionList } from "./queries/sessions.js";
import { socialFigures } from "./queries/social.js";
import { studyDetail, studyList, studyResults } from "./queries/studies.js";
import { tableRows } from "./queries/table-rows.js";
import { tableList } from "./queries/tables.js";
import type { Reader } from "./reader.js";
import { downloadStudy } from "./study-downloads.js";

const record = (db: Database, { id = "" }) => readSession(db, id);

const QUERIES: { [Path in keyof Routes]: Query<Routes[Path]> } = {
  "/api/filters": filterOptions,
  "/api/overview": overview,
  "/api/sessions": sessionList,
  "/api/sessions/:id": sessionDetail,
  "/api/sessions/:id/story": (db, { parameters }) => record(db, parameters).then(storyOf),
  "/api/findings": findingList,
  "/api/findings/:id": findingDetail,
  "/api/studies": studyList,
  "/api/studies/:id": studyDetail,
  "/api/seeding": seedingFigures,
  "/api/seeding/drafts": draftList,
  "/api/personas": personaFigures,
  "/api/mood": moodFigures,
  "/api/social": socialFigures,
  "/api/tables": tableList,
  "/api/tables/:name": tableRows,
};

export function apiRoutes(reader: Reader, board: LiveBoard): Hono {
  const ask = <T>(c: Context, query: Query<T>) => {
    const parameters = { ...c.req.query(), ...c.req.param() };
    const request = { parameters, filters: parseFilters(parameters) };
    c.header("Cache-Control", "no-store");
    return reader.read((db) => query(db, request), c.req.raw.signal);
  };
  const download = async (c: Context, ending: string) => {
    const session = await ask(c, (db, { parameters }) => record(db, parameters));
    c.header("Content-Disposition", `attachment; filename="${session.session.session_id}.${ending}"`);
    return session;
  };

  const app = new Hono();
  for (const [path, query] of Object.entries<Query<object>>(QUERIES)) {
    app.get(path, async (c) => c.json(await ask(c, query)));
  }
  return app
    .get("/api/live", (c) => streamLive(c, board))
    .get("/api/sessions/:id/report.zip", async (c) =>
      c.body(new Uint8Array(zipReport(await download(c, "zip"))), 200, { "Content-Type": "application/zip" }),
    )
    .get("/api/sessions/:id/story.html", async (c) => {
      const session = await download(c, "html");
      return c.html(storyHtml(storyOf(session), session));
    })
    .get("/api/sessions/:id/screenshots/:step", async (c) =>
      c.body(new Uint8Array(await ask(c, screenshot)), 200, {
        "Content-Type": "image/jpeg",
        "Cache-Control": "private, max-age=3600",
      }),
    )
    .get("/api/findings/:id/screenshot", async (c) =>
      c.body(new Uint8Array(await ask(c, findingScreenshot)), 200, { "Content-Type": "image/jpeg" }),
    )
    .get("/api/studies/:id/report.html", async (c) => downloadStudy(c, await ask(c, studyResults), "html"))
    .get("/api/studies/:id/report.zip", async (c) => downloadStudy(c, await ask(c, studyResults), "zip"))
    .get("/api/*", () => {
      throw new UsageError("not_found", `There is no such route. Try ${Object.keys(QUERIES).join(", ")}.`);
    });
}
