import type { CollectionStats } from '@refrain/collection';
import { drawReport, type MakeElement, REPORT_STYLE } from '@refrain/collection/report';
import { visible } from './escape.js';

interface Markup {
  readonly html: string;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Makes HTML, for elements that have an end tag. */
const h: MakeElement<Markup> = (tag, attributes, ...children) => {
  const written = Object.entries(attributes).map(([name, value]) =>
    typeof value === 'string' ? ` ${name}="${escaped(value)}"` : value ? ` ${name}` : '',
  );
  const content = children.map((child) => (typeof child === 'string' ? escaped(child) : child.html));
  return { html: `<${tag}${written.join('')}>${content.join('')}</${tag}>` };
};

/** The report on the index `name` as a page that runs nothing and loads nothing. */
export function statsPage(name: string, stats: CollectionStats): string {
  const title = visible(name);
  const main = h(
    'main',
    {},
    h('h1', {}, title),
    h('p', {}, 'What this Refrain index holds, and where its space goes.'),
    h('div', { class: 'card' }, drawReport(h, stats)),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${h('title', {}, title).html}
<style>${REPORT_STYLE}</style>
</head>
<body>${main.html}</body>
</html>`;
}
