import { z } from "zod";
import { UsageError } from "../../../src/config/errors.js";
import { wholeNumber } from "../../../src/config/scalars.js";
import { findSession } from "../../../src/store/read-session.js";
import { parseParameters } from "../parameters.js";
import type { Query } from "./query.js";

const schema = z.object({ id: z.string(), step: wholeNumber(0, 1_000_000) });

export const screenshot: Query<Buffer> = async (db, { parameters }) => {
  const { id, step } = parseParameters(schema, parameters);
  const { session_id } = await findSession(db, id);
  const found = await db
    .selectFrom("screenshots")
    .select("jpeg")
    .where("session_id", "=", session_id)
    .where("step", "=", step)
    .orderBy("id", "desc")
    .limit(1)
    .executeTakeFirst();
  if (found) return found.jpeg;
  throw new UsageError("not_found", `Step ${step} has no screenshot. Runs take them with --screenshots.`);
};
