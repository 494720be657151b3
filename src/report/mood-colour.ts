// Also bundled into the dashboard, so this file imports nothing.

/** Warm hues for pleasant moods and cool ones for unpleasant, spaced so that neighbours differ. */
const HUES = new Map([
  ["irritated", 25],
  ["restless", 50],
  ["playful", 75],
  ["euphoric", 100],
  ["content", 135],
  ["calm", 165],
  ["curious", 195],
  ["bored", 225],
  ["melancholic", 255],
  ["lonely", 285],
  ["nostalgic", 315],
  ["anxious", 350],
]);

/** One colour for a mood word on every page and in both themes. It is for marks, not for text. */
export function moodColour(mood: string | null): string {
  if (!mood) return "oklch(0.65 0 0)";
  const word = mood.trim().toLowerCase();
  const hue =
    HUES.get(word) ?? [...word].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 7);
  return `oklch(0.68 ${word === "bored" ? 0.04 : 0.13} ${hue})`;
}
