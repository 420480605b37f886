import { Collection } from '@refrain/collection';
import { seededRandom, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { HITS_PER_PAGE } from '../src/protocol.js';
import { Searcher } from '../src/worker/searcher.js';

const QUERY = { pattern: 'aba', bothStrands: false, mismatches: 0, limit: 10_000 };

it.each([1, 24, 25, 100])('lists and maps the hits that a scan finds in %i documents', (documentCount) => {
  const random = seededRandom(documentCount);
  const texts = upTo(documentCount).map(() => upTo(random(45)).reduce((text) => text + 'abc'[random(3)], ''));
  texts[0] += 'ababa';
  const searcher = new Searcher(Collection.from(texts.map((text, i) => ({ name: `d${i}`, text }))));
  const hits = texts.flatMap((text, document) =>
    upTo(text.length).flatMap((start) => (text.startsWith('aba', start) ? [{ document, text, start }] : [])),
  );

  const { count, located, documentsWithHits, bands } = searcher.search(QUERY, 0);
  expect([count, located]).toEqual([hits.length, hits.length]);
  expect(documentsWithHits).toBe(texts.filter((text) => text.includes('aba')).length);
  let first = 0;
  for (const band of bands) {
    const own = hits.filter(({ document }) => document >= first && document < first + band.documents);
    const cells = new Uint32Array(band.cells.length);
    for (const { start, text } of own) cells[Math.floor((start * cells.length) / text.length)]++;
    const firstHit = hits.filter(({ document }) => document < first).length;
    expect(band).toMatchObject({ name: `d${first}`, hits: own.length, firstHit, cells });
    first += band.documents;
  }
  expect([first, bands.length]).toEqual([documentCount, Math.min(24, documentCount)]);

  const pages = upTo(Math.ceil(count / HITS_PER_PAGE)).map((page) => searcher.search(QUERY, page * HITS_PER_PAGE).page);
  expect(pages.flat().map(({ name, start, before, match, after }) => [name, start, before, match, after])).toEqual(
    hits.map(({ document, text, start }) => [
      `d${document}`,
      start,
      text.slice(0, start),
      'aba',
      text.slice(start + 3),
    ]),
  );
  expect(searcher.search({ ...QUERY, limit: 1 }, 0)).toMatchObject({ count, located: 1 });
});

it('shortens long names and matches, and splits no character', () => {
  const long = `a${'😀'.repeat(500)}z`;
  const searcher = new Searcher(Collection.from([{ name: long, text: long }]));
  const [{ name, match, end }] = searcher.search({ ...QUERY, pattern: long }, 0).page;
  expect(name).toBe(`a${'😀'.repeat(49)}…${'😀'.repeat(49)}z`);
  expect(match).toBe(`a${'😀'.repeat(11)}…${'😀'.repeat(11)}z`);
  expect(end).toBe(2002);
});
