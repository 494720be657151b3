export const LINE_UNITS: number;
export const MAX_LINES: number;
export function wrap(text: string): string[];
export function objectionTo(text: string): string | null;
