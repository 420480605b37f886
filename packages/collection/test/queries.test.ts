import assert from 'node:assert/strict';
import { flattened, forAll, PRESET_ENGINES, raw, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Collection, readPatterns } from '../src/index.js';

const named = (texts) => texts.map((text, i) => ({ name: `d${i}`, text: raw(text) }));
const rowsOf = (hits) =>
  upTo(hits.length).map((i) => [hits.documents[i], hits.starts[i], hits.strands[i], hits.mismatches?.[i] ?? 0]);

/** What the minus strand of `text` reads: once as DNA, once as RNA, or both in a collection that mixes them. */
function minusStrands(text, all) {
  const [hasT, hasU] = [/t/i.test(all), /u/i.test(all)];
  const partners = [...(hasT || !hasU ? 'T' : ''), ...(hasU || !hasT ? 'U' : '')];
  return partners.map((partner) => {
    const complements = { A: partner, [partner]: 'A', C: 'G', G: 'C', N: 'N' };
    return [...text].reverse().map((base) => complements[base] ?? '?');
  });
}

/** Compares the pattern with every place of every document. */
function naiveHits(texts, format, pattern, { bothStrands, mismatches = 0, starts, ends }) {
  const fold = (text) => (format === 'fasta' ? text.toUpperCase() : text);
  const letters = [...fold(pattern)];
  return texts.map(fold).flatMap((text, document) =>
    upTo(Math.max(0, text.length - pattern.length + 1)).flatMap((start) => {
      if ((starts && start > 0) || (ends && start + pattern.length < text.length)) return [];
      const here = text.slice(start, start + pattern.length);
      const distance = (other) => letters.filter((letter, i) => letter !== other[i]).length;
      const minus = bothStrands ? Math.min(...minusStrands(here, texts.join('')).map(distance)) : 9;
      const hits = [
        [document, start, 1, distance(here)],
        [document, start, -1, minus],
      ];
      return hits.filter((hit) => hit[3] <= mismatches);
    }),
  );
}

const KINDS = [
  ['fasta', 'ACGT'],
  ['fasta', 'AaTtNC'],
  ['fasta', 'ACU'],
  ['fasta', 'ACGTU'],
  ['text', 'aA\n'],
  ['bytes', '\x00\xff'],
];

const cases = (most) =>
  fc.constantFrom(...KINDS).chain(([format, letters]) => {
    const strings = (extra, minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...letters, ...extra), minLength, maxLength, size: 'max' });
    return fc.record({
      format: fc.constant(format),
      texts: fc.array(strings('', 0, 20), { maxLength: 5 }),
      patterns: fc.array(strings(format === 'fasta' ? 'N' : '', 1, most), { minLength: 1, maxLength: 3 }),
      bothStrands: format === 'fasta' ? fc.boolean() : fc.constant(false),
    });
  });

describe.each(PRESET_ENGINES)('preset %s in %s', (preset, engine) => {
  const anchors = fc.record({ mismatches: fc.nat(3), starts: fc.boolean(), ends: fc.boolean() });

  it('finds hits with mismatches and anchors, and their documents', () =>
    forAll(fc.tuple(cases(7), anchors), ([{ format, texts, patterns, bothStrands }, flags]) => {
      const collection = Collection.from(named(texts), { format, preset, engine });
      const options = { bothStrands, ...flags };
      const expected = patterns.map((pattern) => naiveHits(texts, format, pattern, options));
      const counts = expected.map((hits) => upTo(texts.length).map((d) => hits.filter((hit) => hit[0] === d).length));
      const listed = ({ documents, counts }) => Array.from(documents, (document, i) => [document, counts[i]]);
      const wanted = (i, keep) => [...counts[i].entries()].filter(([document]) => keep(document));
      const inAll = collection.documentsWithAll(patterns.map(raw), options);
      assert.deepEqual(
        [...collection.countMany(patterns.map(raw), options)],
        expected.map((hits) => hits.length),
      );
      for (const [i, pattern] of patterns.map(raw).entries()) {
        assert.deepEqual(rowsOf(collection.locate(pattern, options)), expected[i]);
        const some = rowsOf(collection.locate(pattern, { ...options, limit: 2 })).map(String);
        assert.equal(expected[i].filter((hit) => some.includes(String(hit))).length, Math.min(2, expected[i].length));
        assert.deepEqual(
          listed(collection.documentsWith(pattern, options)),
          wanted(i, (d) => counts[i][d] > 0),
        );
        assert.deepEqual(
          listed(inAll[i]),
          wanted(i, (d) => counts.every((each) => each[d] > 0)),
        );
      }
    }));

  it('gives matching statistics and maximal matches, with places', () =>
    forAll(
      fc.tuple(cases(14), fc.integer({ min: 1, max: 4 })),
      ([{ format, texts, patterns, bothStrands }, minLength]) => {
        const collection = Collection.from(named(texts), { format, preset, engine });
        const read = patterns[0];
        const hitsOf = (start, end) => naiveHits(texts, format, read.slice(start, end), { bothStrands });
        const lengths = upTo(read.length).map(
          (i) => upTo(read.length - i).filter((k) => hitsOf(i, i + k + 1).length > 0).length,
        );
        const { places, ...statistics } = collection.matchingStatistics(raw(read), { bothStrands, positions: true });
        assert.deepEqual([...statistics.lengths], lengths);
        for (const [i, length] of lengths.entries()) {
          const place = String([places.documents[i], places.starts[i], places.strands[i], 0]);
          assert.ok(
            length === 0
              ? place === '0,0,0,0'
              : hitsOf(i, i + length)
                  .map(String)
                  .includes(place),
          );
        }
        const starts = upTo(read.length).filter((i) => lengths[i] >= minLength && !(lengths[i - 1] > lengths[i]));
        const found = collection.maximalMatches(raw(read), { bothStrands, minLength, positions: 1000 });
        assert.deepEqual(
          upTo(found.length).map((i) => [found.starts[i], found.ends[i], found.counts[i], rowsOf(found.hits[i])]),
          starts.map((i) => [i, i + lengths[i], hitsOf(i, i + lengths[i]).length, hitsOf(i, i + lengths[i])]),
        );
      },
    ));
});

it('takes an empty read, and gives places only on request', async () => {
  const collection = Collection.from(named(['GATTACA', 'TTAC']), { format: 'fasta' });
  expect(collection.matchingStatistics('')).toEqual({ lengths: new Uint32Array(0) });
  expect(collection.maximalMatches('TTAC').hits).toBeUndefined();
  expect(collection.maximalMatches('TTAC', { positions: 1 }).hits.map(({ length }) => length)).toEqual([1]);
  expect(await flattened(readPatterns('>r\n', { format: 'fasta', allowEmpty: true }))).toEqual([
    { name: 'r', text: raw('') },
  ]);
});

it('refuses bad arguments', () => {
  const collection = Collection.from(named(['abc']));
  for (const mismatches of [-1, 4, 0.5]) {
    expect(() => collection.locate('a', { mismatches })).toThrow('mismatches');
    expect(() => collection.countMany([], { mismatches })).toThrow('mismatches');
  }
  expect(() => collection.maximalMatches('a', { minLength: 0 })).toThrow('minLength');
  expect(() => collection.maximalMatches('a', { positions: -1 })).toThrow('positions');
  expect(() => collection.matchingStatistics([97])).toThrow(TypeError);
  expect(() => collection.matchingStatistics('a', { bothStrands: true })).toThrow('only DNA and RNA');
  expect(() => collection.documentsWithAll(['x', ''])).toThrow('must not be empty');
});
