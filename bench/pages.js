// Generated pages for the comparison of snapshots.

const times = (count, part) => Array.from({ length: count }, (_, index) => part(index + 1)).join("");

const page = (title, body) => `<!doctype html><html lang="en"><title>${title}</title>
  <nav>${times(6, (n) => `<a href="/section/${n}">Section ${n}</a> `)}</nav><main><h1>${title}</h1>${body}</main>`;

const field = (n) => `<p><label>Detail ${n} <input name="detail${n}" required></label>`;
const paragraph = (
  n,
) => `<h2>Part ${n}</h2><p>${"The tide came in slowly, and the boats turned to face it. ".repeat(6)}
  <a href="/notes/${n}">Note ${n}</a>`;
const row = (n) =>
  `<tr><td><a href="/items/${n}">Lamp ${n}</a><td>${n * 3} euros<td><button>Add to basket</button>`;

export const PAGES = [
  {
    name: "a form of 8 fields",
    html: page("Sign up", `<form>${times(8, field)}<button>Send</button></form>`),
  },
  { name: "an article of 60 parts", html: page("The harbour", times(60, paragraph)) },
  { name: "a table of 1,000 rows", html: page("Lamps", `<table>${times(1_000, row)}</table>`) },
];
