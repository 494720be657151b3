/** Runs in the page. BiDi reports a logged Error as the bare word "error", so its message is logged instead. */
export function spellOutErrors(): void {
  const logError = console.error;
  console.error = (...values) =>
    logError(...values.map((value) => (value instanceof Error ? String(value) : value)));
}
