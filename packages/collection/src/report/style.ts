/** The colours and type of a page, light and dark, and the styles of what `drawReport` makes, as CSS. */
export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f6f5f1, #14171b);
  --card: light-dark(#fff, #1d2127);
  --ink: light-dark(#1d232a, #e6e9ed);
  --faint: light-dark(#5b6570, #9ba5b1);
  --line: light-dark(#e2e0d8, #333a44);
  --well: light-dark(#f1f0ea, #272c34);
  --accent: light-dark(#0b6e6a, #5fd0c5);
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--ink);
  font: 15px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
}
main { max-width: 1120px; margin: auto; padding: 16px clamp(10px, 2.5vw, 24px) 40px; }
h1, h2, h3 { margin: 0; line-height: 1.25; overflow-wrap: anywhere; }
h1 { font-size: 24px; }
h2 { font-size: 19px; }
h3 { font-size: 15px; }
p { margin: 2px 0 12px; color: var(--faint); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.card { padding: clamp(12px, 2.5vw, 22px); border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
.figure { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }

[data-tone] { background: light-dark(#c9ced4, #56606c); }
[data-tone=index] { background: light-dark(#d5e0df, #3b4a4e); }
[data-tone=bwt] { background: light-dark(#6cc5bb, #1f7570); }
[data-tone=locator] { background: light-dark(#f4b968, #8f5d17); }
[data-tone=bookmarks] { background: light-dark(#c2aeea, #67509e); }
[data-tone=catalog] { background: light-dark(#97bff0, #35629c); }

.report h3 { margin-top: 26px; }
.facts { display: grid; grid-template-columns: repeat(4, 1fr); gap: 10px; margin: 0; }
.facts div { padding: 10px 14px; border-radius: 8px; background: var(--well); color: var(--faint); font-size: 13px; }
.facts dd { margin: 0; }
.facts b { display: block; color: var(--ink); font-size: 22px; }
.bar { height: 10px; }
.bar span { display: block; height: 100%; min-width: 2px; border-radius: 3px; }
.comparison { display: grid; grid-template-columns: auto 1fr auto; gap: 4px 14px; align-items: center; }
.comparison .bar { height: 18px; }
.level { display: flex; }
.box { container-type: inline-size; height: 46px; margin: 0 1px 2px 0; border-radius: 4px; align-content: center; }
.box * { display: block; padding-left: 7px; overflow: hidden; white-space: nowrap; font-size: 12px; line-height: 1.3; }
@container (max-width: 62px) { .box * { display: none; } }
.parts { margin-top: 14px; font-size: 14px; }
.part {
  display: grid; grid-template-columns: calc(13em - var(--depth) * 1.1em) minmax(0, 1fr) min(18vw, 15em) 5.2em 3.6em;
  gap: 10px; align-items: center; padding: 4px 0 4px calc(var(--depth) * 1.1em); border-top: 1px solid var(--line);
}
.part b { position: relative; }
.purpose { color: var(--faint); }
summary.part { cursor: pointer; }
summary.part::-webkit-details-marker { display: none; }
summary.part b::before {
  content: ""; position: absolute; left: -0.9em; top: 0.45em;
  border: 4px solid transparent; border-left: 6px solid var(--faint); transform-origin: 3px 50%;
}
[open] > summary.part b::before { rotate: 90deg; }
@media (max-width: 640px) {
  .facts { grid-template-columns: 1fr 1fr; }
  .part { grid-template-columns: minmax(0, 1fr) 5em 3.6em; gap: 0 4px; }
  .part .bar { display: none; }
  .purpose { order: 1; grid-column: 1 / -1; font-size: 12px; }
}
`;
