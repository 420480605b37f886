import { forAll, raw, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Collection, PRESETS, Shards } from '../src/index.js';

const textOf = (maxLength) => fc.string({ unit: fc.constantFrom(...'AaCg\0\xff'), maxLength });
const rowsOf = (hits) => upTo(hits.length).map((i) => [hits.documents[i], hits.starts[i], hits.strands[i]]);
const build = (texts, options) =>
  Collection.from(
    texts.map((text) => ({ name: 'a', text: raw(text) })),
    options,
  );

/** Compares `match` with a scan for `pattern`. Both it and `texts` are as the index holds them. */
function check(match, texts, pattern) {
  const hits = texts.flatMap((text, document) =>
    upTo(text.length + 1)
      .filter((at) => text.startsWith(pattern, at))
      .map((at) => [document, at, 1]),
  );
  expect([match.count, match.length]).toEqual([hits.length, pattern.length]);
  const before = hits.filter(([, at]) => at > 0).map(([document, at]) => texts[document].charCodeAt(at - 1));
  const { symbols, counts } = match.precedingSymbols();
  expect([...symbols]).toEqual([...new Set(before)].sort((a, b) => a - b));
  expect([...counts]).toEqual([...symbols].map((symbol) => before.filter((byte) => byte === symbol).length));
  if (pattern === '') return;
  expect(rowsOf(match.locate())).toEqual(hits);
  expect([...match.locateChunks({ chunkSize: 2 })].flatMap(rowsOf)).toEqual(hits);
  const some = rowsOf(match.locate({ limit: 2 }));
  expect(some).toHaveLength(Math.min(2, hits.length));
  expect(hits).toEqual(expect.arrayContaining(some));
}

const cases = fc.record({
  texts: fc.array(textOf(12), { maxLength: 5 }),
  pattern: textOf(4),
  format: fc.constantFrom('bytes', 'fasta'),
  preset: fc.constantFrom(...PRESETS),
});
const folded = (text, format) => (format === 'fasta' ? text.replace(/[a-z]/g, (letter) => letter.toUpperCase()) : text);

it('extends a match to the left as a scan does, in one collection and in shards', () =>
  forAll(cases, ({ texts, pattern, ...options }) => {
    const indexed = texts.map((text) => folded(text, options.format));
    const shards = Shards.from([texts.slice(0, 2), texts.slice(2)].map((part) => build(part, options)));
    for (const collection of [build(texts, options), shards]) {
      const sought = folded(pattern, options.format);
      let match = collection.search();
      check(match, indexed, '');
      for (let at = pattern.length - 1; at >= 0; at--) {
        match = match.prepend(pattern.charCodeAt(at));
        check(match, indexed, sought.slice(at));
      }
      check(collection.search(raw(pattern)), indexed, sought);
      check(collection.search(raw(pattern.slice(2))).prepend(raw(pattern.slice(0, 2))), indexed, sought);
    }
  }));

it('counts at the ends of documents as a scan does', () =>
  forAll(cases, ({ texts, pattern, ...options }) => {
    // The first document is longer than the opening that a search keeps of it.
    const all = ['AC'.repeat(20), ...texts].slice(pattern.length % 2);
    const collection = build(all, options);
    const patterns = [`${pattern}A`, 'A', 'AC'.repeat(16), `${'AC'.repeat(17)}C`, 'AC'.repeat(20), ...texts].filter(
      Boolean,
    );
    for (const [starts, ends] of [
      [true, false],
      [false, true],
      [true, true],
    ]) {
      const expected = patterns.map((given) => {
        const sought = folded(given, options.format);
        const fits = (text) =>
          starts && ends ? text === sought : starts ? text.startsWith(sought) : text.endsWith(sought);
        return all.filter((text) => fits(folded(text, options.format))).length;
      });
      expect(patterns.map((given) => collection.count(raw(given), { starts, ends }))).toEqual(expected);
      expect([...collection.countMany(patterns.map(raw), { starts, ends })]).toEqual(expected);
    }
  }));

it('never matches the separator, and refuses what the other queries do', () => {
  const collection = build(['AC', 'CA', 'C']);
  for (const searchable of [collection, Shards.from([collection, collection])]) {
    const match = searchable.search('C');
    const crossing = [
      match.prepend(256),
      match.prepend(Uint16Array.of(67, 256)),
      searchable.search(Uint32Array.of(256)),
    ];
    expect(crossing.map(({ count, length }) => [count, length])).toEqual([
      [0, 2],
      [0, 3],
      [0, 1],
    ]);
    expect(() => match.prepend(-1)).toThrow(RangeError);
    expect(() => searchable.search(7)).toThrow(TypeError);
    expect(() => searchable.search().locate()).toThrow(/must not be empty/);
    expect(() => match.locateChunks({ chunkSize: 0 })).toThrow(RangeError);
  }
});
