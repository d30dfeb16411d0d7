-- The style sheet of a gallery's index. Figures stay on white, as in print, in a dark theme too.
return [[
:root {
  color-scheme: light dark;
  --page: #f6f4ef; --card: #fff; --code: #faf9f6; --line: #e2ded4;
  --ink: #1f2328; --soft: #5f646c; --accent: #9c2f45; --blue: #14508c; --green: #2a6b45;
  --serif: "Latin Modern Roman", Charter, "Iowan Old Style", Georgia, serif;
  --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
  --gutter: max(1rem, 4vw, 50vw - 46rem);
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #16181c; --card: #20232a; --code: #1a1d22; --line: #343943;
    --ink: #e8e6e1; --soft: #a3a8b1; --accent: #f0909f; --blue: #8fbdf0; --green: #8fd0a8;
  }
}
*, ::before { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", sans-serif;
}
h1, h2, h3, p, figure, pre { margin: 0; }
h1, h2, h3 { font-family: var(--serif); font-weight: normal; line-height: 1.2; }
a { color: inherit; text-decoration: none; }
[hidden] { display: none !important; }
a:focus-visible, input:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
pre, code, samp { font: 13px/1.6 var(--mono); }

header { display: flex; flex-wrap: wrap; align-items: center; gap: 1.1rem; padding: 3.2rem var(--gutter) 2rem; }
header svg { flex: none; width: 4rem; fill: none; stroke: var(--accent); stroke-width: 1.5; stroke-linecap: round; }
header div { flex: 1 1 12rem; }
#filter {
  width: 17rem; padding: .55rem 1rem; border: 1px solid var(--line); border-radius: 1.5rem;
  background: var(--card); color: inherit; font: inherit; font-size: 16px; /* less makes a phone zoom in */
}
#nothing { padding: 3rem var(--gutter) 0; color: var(--soft); }
h1 { font-size: clamp(1.9rem, 5vw, 2.8rem); }
header p, footer, figcaption p, nav small { color: var(--soft); }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; gap: 1.6rem; padding: 0 var(--gutter);
  overflow-x: auto; white-space: nowrap; background: var(--page); border-block: 1px solid var(--line);
}
nav a { padding: .7rem 0; }
nav a:hover { color: var(--accent); }
section { padding: 2.4rem var(--gutter) 0; scroll-margin-top: 2rem; }
section h2 { margin-bottom: 1rem; font-size: 1.8rem; }
footer { padding: 3.5rem var(--gutter) 2.5rem; font-size: .85rem; }

.cards { display: grid; gap: 1.25rem; grid-template-columns: repeat(auto-fill, minmax(min(17rem, 100%), 1fr)); }
.cards figure {
  display: flex; flex-direction: column; overflow: hidden; background: var(--card);
  border: 1px solid var(--line); border-radius: 10px; transition: box-shadow .15s;
}
.cards figure:hover { box-shadow: 0 6px 22px #0002; }
.plate { display: block; background: #fff; color: #1f2328; }
.plate img { display: block; width: 100%; object-fit: contain; }
.cards .plate { position: relative; flex: none; aspect-ratio: 4 / 3; border-bottom: 1px solid var(--line); }
.cards .plate > * { position: absolute; inset: 0; height: 100%; padding: 1rem; overflow: hidden; }
.cards pre { font-size: 10px; mask-image: linear-gradient(#000 65%, transparent 95%); }
figcaption { display: flex; flex: 1; flex-direction: column; gap: .35rem; padding: .85rem 1rem 1rem; }
figcaption p { font-size: .875rem; }
h3 { font-size: 1.2rem; }
.links { display: flex; flex-wrap: wrap; gap: .3rem; margin-top: auto; padding-top: .45rem; }
.links a {
  padding: .2rem .55rem; border: 1px solid var(--line); border-radius: 1rem;
  color: var(--accent); font-size: .78rem; font-weight: 600;
}
.links .explore { border-color: var(--accent); background: var(--accent); color: var(--card); }
.links a:hover { border-color: var(--accent); }

article { display: none; position: fixed; inset: 0; z-index: 2; place-items: center; }
article:target { display: grid; }
article:has(:target) { display: grid; }
html:has(article:target, article :target) { overflow: hidden; }
.backdrop { position: absolute; inset: 0; background: #14161abf; cursor: default; }
.sheet {
  position: relative; display: grid; grid-template: auto minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  width: min(95vw, 96rem); height: min(92vh, 54rem); overflow: hidden;
  background: var(--card); border-radius: 12px; box-shadow: 0 20px 60px #0006;
}
.bar {
  grid-column: 1 / -1; display: flex; align-items: center; padding-left: 1.4rem;
  background: var(--card); border-bottom: 1px solid var(--line);
}
.bar h2 { flex: 1; color: var(--soft); font: 13px var(--mono); }
.bar a { flex: none; width: 3rem; font-size: 1.5rem; line-height: 3rem; text-align: center; }
.bar a:hover { color: var(--accent); }
.results { display: grid; gap: 1.4rem; align-content: safe center; padding: 1.4rem; overflow: auto; }
.results > * { min-width: 0; scroll-margin-top: 4.4rem; }
.results .plate { padding: 1rem; border-radius: 6px; }
.results img { max-height: min(60vh, 36rem); }
.results iframe { display: block; width: 100%; height: calc(min(92vh, 54rem) - 3.1rem); border: 0; }
.results figure:has(iframe) { margin: -1.4rem; scroll-margin-top: 0; }
.results iframe ~ * { display: none; }
.results figcaption { padding: 1rem 0 0; }
samp { font-size: 12px; }
.code {
  padding: 1.4rem; overflow: auto; scroll-margin-top: 3rem;
  white-space: pre-wrap; text-indent: 6ch hanging each-line; tab-size: 4;
  background: var(--code); border-left: 1px solid var(--line);
}
.comment { color: var(--soft); font-style: italic; }
.keyword { color: var(--accent); }
.number { color: var(--blue); }
.string { color: var(--green); }

@media (max-width: 52rem) {
  header { padding-block: 1.8rem 1.3rem; }
  header svg { width: 3rem; }
  #filter { width: 100%; }
  .links a { padding-block: .4rem; }
  .sheet { display: block; width: 100vw; height: 100%; overflow-y: auto; border-radius: 0; }
  .bar { position: sticky; top: 0; padding-left: 1rem; }
  .results, .code { padding: 1rem; }
  .results .plate { padding: .3rem; }
  .code { border: 0; border-top: 1px solid var(--line); }
  .code code { font-size: 12px; }
}
]]
