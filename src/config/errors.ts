export const EXIT_CODES = { ok: 0, gateFailed: 1, usage: 2, runtime: 3, interrupted: 130 } as const;

/** An expected failure. Its message names the cause and the remedy; `code` is stable. */
export class VoidwalkError extends Error {
  readonly exitCode: number = EXIT_CODES.runtime;

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** Bad usage or configuration: nothing was started. */
export class UsageError extends VoidwalkError {
  override readonly exitCode = EXIT_CODES.usage;
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with two addresses arrives as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or Postgres error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
