import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { READMES, ROOT, read } from './snippets/find.js';

const DOCS = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));

function anchorsOf(page) {
  const headings = read(page)
    .toLowerCase()
    .match(/(?<=^#+ ).*/gm);
  return headings.map((heading) => heading.replace(/[^\p{L}\d -]/gu, '').replaceAll(' ', '-'));
}

/** The targets of inline links, of reference links and of HTML tags, but for those on the web. */
function linksIn(page) {
  const prose = read(page).replace(/```.*?```|`.*?`/gs, '');
  const links = prose.match(/(?<=\]\()[^)]+|(?<=^\[[^\]\n]+\]: )\S+|(?<=(?:href|src)=")[^"]+/gm) ?? [];
  return links.filter((link) => !/^https?:/.test(link));
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path === '' ? page : join(dirname(page), path);
  if (!existsSync(join(ROOT, target))) return false;
  return !anchor || anchorsOf(target.endsWith('.md') ? target : `${target}/README.md`).includes(anchor);
}

test.each([...READMES, ...DOCS])('the links in %s lead to files and headings', (page) => {
  expect(linksIn(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

// On npm and in a tarball, a package's README has no repository around it.
describe.each(READMES.filter((page) => page !== 'README.md'))('%s', (page) => {
  test('links to nothing in the repository', () => {
    expect(linksIn(page).filter((link) => !link.startsWith('#'))).toEqual([]);
  });

  test('names only files and packages that exist', () => {
    const files = read(page).match(/(?<=`)(docs|tools|packages)\/[^`]+(?=`)/g) ?? [];
    const packages = read(page).match(/(?<=@refrain\/)[\w-]+/g) ?? [];
    const paths = [...files, ...packages.map((name) => `packages/${name}`)];
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });
});
