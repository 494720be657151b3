import { moodColour } from "../../../src/report/mood-colour.js";
import type { Beat } from "../../../src/report/story.js";
import { useApi } from "../data/use-api.js";
import { Loaded } from "../parts/loaded.js";
import { Dot, Voice } from "../parts/marks.js";
import { SessionFrame } from "../session/session-frame.js";

export function StoryPage() {
  return <SessionFrame view="Story">{({ session }) => <Narrative id={session.session_id} />}</SessionFrame>;
}

function Narrative({ id }: { id: string }) {
  const result = useApi("/api/sessions/:id/story", { key: id, refresh: false });
  return (
    <Loaded result={result}>
      {(story) => (
        <article className="story" lang={story.language}>
          <div className="actions">
            <button type="button" className="button" onClick={() => print()}>
              Print or save as PDF
            </button>
            <a className="button" href={`/api/sessions/${id}/story.html`} download>
              Export as HTML
            </a>
          </div>
          <header>
            <h2>{story.title}</h2>
            <p className="note">{story.byline}</p>
          </header>
          <p className="opening">{story.opening}</p>
          {story.chapters.map(({ step, beats }) => (
            <section key={step}>
              <span className="step note">{step > 0 && step}</span>
              {beats.map((beat, index) => (
                <Paragraph key={index} {...beat} />
              ))}
            </section>
          ))}
          <footer>
            <p className="opening">{story.ending}</p>
            <Voice>{story.summary}</Voice>
            <p className="note">{story.disclaimer}</p>
          </footer>
        </article>
      )}
    </Loaded>
  );
}

function Paragraph({ kind, lead, quote, context, mood, failed }: Beat) {
  if (kind === "mood") {
    return (
      <p className="turn">
        <Dot colour={moodColour(mood)} />
        {lead}
      </p>
    );
  }
  return (
    <div className="beat">
      {lead && <p className={failed ? "failed" : undefined}>{lead}</p>}
      {context && (
        <blockquote className="context" dir="auto">
          {context}
        </blockquote>
      )}
      {quote && (
        <blockquote
          className={kind === "thought" ? "thought" : "said"}
          style={{ borderColor: moodColour(mood) }}
          dir="auto"
        >
          {quote}
        </blockquote>
      )}
    </div>
  );
}
