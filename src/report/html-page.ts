import { html, raw } from "hono/html";

/** Markup made with hono's `html` tag, which escapes every value put into it. */
export type Markup = ReturnType<typeof html>;

const STYLE = `
:root { color-scheme: light dark; --paper: #fcfbf8; --ink: #1f2129; --soft: #595d6b; --line: #dcdad2; --card: #f2f0ea; --bad: #b3261e; --link: #2d55b8; }
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #12141b; --ink: #e6e7ec; --soft: #a0a4b3; --line: #2c303d; --card: #1b1e28; --bad: #ff9b93; --link: #9db8ff; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 1rem/1.6 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 58rem; margin: 0 auto; padding: 3rem 1.25rem; }
h1 { font-size: 2.2rem; line-height: 1.15; margin: 0 0 .4rem; }
h2, h3 { line-height: 1.25; margin: 2.2rem 0 .6rem; break-after: avoid; }
a { color: var(--link); }
img, svg { max-width: 100%; height: auto; }
figure { margin: 1rem 0; }
table { border-collapse: collapse; margin: 1rem 0; font-size: .92rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { border-bottom: 1px solid var(--line); padding: .35rem .7rem; text-align: start; vertical-align: top; }
blockquote { margin: .5rem 0; padding: .6rem 1rem; background: var(--card); border-radius: .5rem; white-space: pre-line; }
blockquote, figure, tr { break-inside: avoid; }
.soft, figcaption { color: var(--soft); font-size: .9rem; }
.bad { color: var(--bad); }
.scroll { overflow-x: auto; }
@page { margin: 2cm; }
@media print { main { padding: 0; } * { print-color-adjust: exact; } }
`;

export interface HtmlPage {
  title: string;
  language?: string;
  /** Our own CSS, never a user's. */
  style?: string;
  body: Markup;
}

/** One self-contained file that runs no script and loads nothing. */
export function htmlPage({ title, language = "en", style = "", body }: HtmlPage): string {
  return String(html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${raw(STYLE + style)}</style>
</head>
<body><main>${body}</main></body>
</html>
`);
}
