import { messageOf } from "../../../config/errors.js";

export interface Verdict {
  /** Only "fail" stops a walk. */
  status: "ok" | "warn" | "fail" | "skip";
  /** What was found and, unless all is well, the remedy. */
  message: string;
}

export type Check = { name: string } & Verdict;

export const ok = (message: string): Verdict => ({ status: "ok", message });
export const warn = (message: string): Verdict => ({ status: "warn", message });
export const fail = (message: string): Verdict => ({ status: "fail", message });

export function skipped(name: string, cause: string): Check {
  return { name, status: "skip", message: `Not checked until ${cause} passes.` };
}

/** The product's errors name their own remedy, so whatever is thrown is the verdict. */
export async function check(name: string, test: () => Verdict | Promise<Verdict>): Promise<Check> {
  try {
    return { name, ...(await test()) };
  } catch (error) {
    return { name, ...fail(messageOf(error)) };
  }
}
