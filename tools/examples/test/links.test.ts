import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { READMES, ROOT, read } from './snippets/find.js';

const DOCS = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));

function anchorsOf(page) {
  const headings = read(page)
    .toLowerCase()
    .match(/(?<=^#+ ).*/gm);
  return headings.map((heading) => heading.replace(/[^\p{L}\d -]/gu, '').replaceAll(' ', '-'));
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path === '' ? page : join(dirname(page), path);
  if (!existsSync(join(ROOT, target))) return false;
  return !anchor || anchorsOf(target.endsWith('.md') ? target : `${target}/README.md`).includes(anchor);
}

test.each([...READMES, ...DOCS])('the links in %s lead to files and headings', (page) => {
  const links =
    read(page)
      .replace(/```.*?```|`.*?`/gs, '')
      .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});
