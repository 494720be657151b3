import type { Database } from "../../store/tables.js";
import { type Answer, answerSchema, type Review, reviewSchema } from "./review-format.js";

export async function readReview(
  db: Database,
  sessionId: string,
): Promise<{ review: Review | null; answers: Answer[] }> {
  const rows = await db
    .selectFrom("results")
    .select(["kind", "data"])
    .where("session_id", "=", sessionId)
    .orderBy("id")
    .execute();
  const dataOf = (wanted: string) => rows.filter(({ kind }) => kind === wanted).map(({ data }) => data);
  return {
    review: reviewSchema.array().parse(dataOf("review"))[0] ?? null,
    answers: answerSchema.array().parse(dataOf("review answer")),
  };
}
