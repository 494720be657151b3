import { html } from "hono/html";
import type { SessionRecord } from "../store/read-session.js";
import { htmlPage } from "./html-page.js";
import { moodColour } from "./mood-colour.js";
import type { Beat, Story } from "./story.js";

const STYLE = `
main { max-width: 42rem; font: 1.1rem/1.65 Georgia, "Noto Serif", serif; }
.soft, figcaption, .mood { font-family: system-ui, sans-serif; }
section { margin: 1.6rem 0; }
section p { margin: .5rem 0; }
.thought { border-inline-start: 3px solid var(--mood); padding-inline-start: 1rem; font-style: italic; }
.mood { font-size: .9rem; font-weight: 600; }
.mood::before { content: ""; display: inline-block; width: .7em; height: .7em; margin-inline-end: .5em; border-radius: 50%; background: var(--mood); }
.context { background: none; border: 1px dashed var(--line); color: var(--soft); }
.original { display: block; }
footer { border-top: 1px solid var(--line); margin-top: 2.5rem; }
`;

const CURVE = { width: 640, height: 110, margin: 10 };

export function storyHtml(story: Story, { reflections }: SessionRecord): string {
  const body = html`
<header><h1 dir="auto">${story.title}</h1><p class="soft" dir="auto">${story.byline}</p></header>
${moodCurve(reflections)}
<p dir="${directionOf(story)}">${story.opening}</p>
${story.chapters.map(({ beats }) => html`<section dir="${directionOf(story)}">${beats.map(beatHtml)}</section>\n`)}
<p dir="${directionOf(story)}">${story.ending}</p>
${story.summary && html`<blockquote dir="auto">${story.summary}</blockquote>`}
<footer><p class="soft" dir="${directionOf(story)}">${story.disclaimer}</p></footer>`;
  return htmlPage({ title: story.title, language: story.language, style: STYLE, body });
}

/** English narration may begin with a right-to-left name, which would mislead `auto`. */
function directionOf({ language }: Story): string {
  return language === "en" ? "ltr" : "auto";
}

function beatHtml({ kind, lead, quote, context, mood, failed, original }: Beat) {
  const colour = `--mood: ${moodColour(mood)}`;
  if (kind === "mood") return html`<p class="mood" style="${colour}">${lead}</p>`;
  const narration = lead && html`<p class="${failed ? "bad" : ""}">${lead}</p>`;
  if (kind === "thought")
    return html`${narration}<p class="thought" style="${colour}" dir="auto">${quote}</p>`;
  const quoted = (text: string | null, before: string | null | undefined, style: string) =>
    text &&
    html`<blockquote class="${style}" dir="auto">${text}${
      before && before !== text && html`<span class="soft original" dir="auto">${before}</span>`
    }</blockquote>`;
  return html`${narration}${quoted(context, original?.context, "context")}${quoted(quote, original?.quote, "")}`;
}

function moodCurve(reflections: SessionRecord["reflections"]) {
  const { width, height, margin } = CURVE;
  const felt = reflections.filter(({ valence }) => valence !== null);
  if (felt.length < 2) return null;
  const points = felt.map(({ valence, mood_after }, index) => ({
    x: Math.round(margin + (index * (width - 2 * margin)) / (felt.length - 1)),
    y: Math.round(height / 2 - (valence ?? 0) * (height / 2 - margin)),
    mood: mood_after,
  }));
  const label = `Valence from ${felt[0]?.mood_after} to ${felt.at(-1)?.mood_after}. Above the line is pleasant.`;
  return html`<figure lang="en"><svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}">
<line x1="0" x2="${width}" y1="${height / 2}" y2="${height / 2}" stroke="var(--line)"/>
<polyline points="${points.map(({ x, y }) => `${x},${y}`).join(" ")}" fill="none" stroke="var(--soft)"/>
${points.map(({ x, y, mood }) => html`<circle cx="${x}" cy="${y}" r="5" fill="${moodColour(mood)}"><title>${mood}</title></circle>`)}
</svg><figcaption>${label}</figcaption></figure>`;
}
