import {
  failure,
  forAll,
  joined,
  mutatedCopies,
  naiveOccurrences,
  PRESET_ENGINES,
  raw,
  seededRandom,
  shown,
  upTo,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Collection, FORMATS, type Format, type Hits } from '../src/index.js';
import { contents } from './support.js';

const COMPLEMENTS = Object.fromEntries([...'ACGTRYKMBVDHSWN'].map((base, i) => [base, 'TGCAYRMKVBHDSWN'[i]]));
const isSequence = (format: Format) => format === 'fasta' || format === 'fastq';
const named = (texts: string[]) => texts.map((text, i) => ({ name: `d${i}`, text: raw(text) }));
const sequences = (...texts: string[]) => Collection.from(named(texts), { format: 'fasta' });
const rowsOf = (hits: Hits) => upTo(hits.length).map((i) => [hits.documents[i], hits.starts[i], hits.strands[i]]);

/** Scans each document, and for the minus strand the document's own reverse complement. */
function naiveHits(texts: string[], pattern: string, format: Format, bothStrands: boolean): number[][] {
  const fold = (text: string) => (isSequence(format) ? text.toUpperCase() : text);
  const startsIn = (text: string) => naiveOccurrences(raw(text), raw(fold(pattern)));
  return texts.map(fold).flatMap((text, document) => {
    const hits = startsIn(text).map((start) => [document, start, 1]);
    const reversed = [...text].reverse().map((base) => COMPLEMENTS[base] ?? base);
    for (const start of bothStrands ? startsIn(reversed.join('')) : []) {
      hits.push([document, text.length - start - pattern.length, -1]);
    }
    return hits.sort((a, b) => a[1] - b[1] || b[2] - a[2]);
  });
}

function checkAnswers(collection: Collection, texts: string[], patterns: string[]): void {
  const { format } = collection;
  expect(contents(collection)).toEqual(texts.map((text, i) => [`d${i}`, text]));
  expect(upTo(texts.length).map((i) => collection.lengthOf(i))).toEqual(texts.map((text) => text.length));
  expect(collection.length).toBe(texts.join('').length);
  for (const bothStrands of isSequence(format) ? [false, true] : [false]) {
    const expected = patterns.map((pattern) => naiveHits(texts, pattern, format, bothStrands));
    expect([...collection.countMany(patterns.map(raw), { bothStrands })]).toEqual(expected.map((hits) => hits.length));
    for (const [i, pattern] of patterns.map(raw).entries()) {
      expect(collection.count(pattern, { bothStrands })).toBe(expected[i].length);
      expect(rowsOf(collection.locate(pattern, { bothStrands }))).toEqual(expected[i]);
      expect([...collection.locateChunks(pattern, { bothStrands, chunkSize: 3 })].flatMap(rowsOf)).toEqual(expected[i]);
      const some = rowsOf(collection.locate(pattern, { bothStrands, limit: i }));
      const kept = new Set(some.map(String));
      expect(some).toEqual(expected[i].filter((hit) => kept.has(String(hit))));
      expect(some).toHaveLength(Math.min(i, expected[i].length));
    }
  }
}

function cases(format: Format) {
  const alphabets = isSequence(format) ? ['AT', 'ACGTacgt', 'AaTtNnRy-'] : ['aA', 'ab\n', '\x00\x01$\xff'];
  return fc.constantFrom(...alphabets).chain((letters) => {
    const unit = fc.constantFrom(...letters);
    const texts = fc.array(fc.string({ unit, maxLength: 30, size: 'max' }), { maxLength: 6 });
    return fc.tuple(texts, fc.array(fc.string({ unit, minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 4 }));
  });
}

describe.each(PRESET_ENGINES)('preset %s in %s', (preset, engine) => {
  it.each(FORMATS)('answers as a scan of %s documents does, before and after saving', (format) => {
    forAll(
      cases(format),
      ([texts, short]) => {
        const acrossDocuments = texts.map((text, i) => text.slice(-2) + (texts[i + 1] ?? '').slice(0, 2));
        const patterns = [...short, ...acrossDocuments, ...texts.slice(0, 1)].filter((pattern) => pattern !== '');
        const collection = Collection.from(named(texts), { format, preset, engine });
        collection.verify();
        checkAnswers(collection, texts, patterns);
        checkAnswers(Collection.fromBytes(collection.toBytes(), { engine }), texts, patterns);
      },
      40,
    );
  });

  it('answers for many similar, partly masked genomes, and extracts in any order', () => {
    const random = seededRandom(1);
    const all = shown(mutatedCopies(500, 40, 0.01, 2)).replace(/.{1,7}/g, (run) =>
      random(5) ? run : run.toLowerCase(),
    );
    const texts = upTo(40).map((i) => (i % 9 === 4 ? '' : all.slice(500 * i, 500 * i + 500)));
    const collection = Collection.from(named(texts), { format: 'fasta', preset, engine });
    checkAnswers(collection, texts, ['ACG', ...[4, 12, 60].map((length) => texts[7].slice(100, 100 + length))]);
    for (let i = 0; i < 500; i++) {
      const document = i % 2 ? random(40) : (i >> 3) % 40;
      const [start, end] = upTo(2)
        .map(() => random(texts[document].length + 1))
        .sort((a, b) => a - b);
      expect(shown(collection.extract(document, start, end))).toBe(texts[document].slice(start, end));
    }
  });
});

it('reserves no byte, and lets no pattern match a separator', () => {
  const bytes = Uint8Array.from(upTo(256));
  const collection = Collection.from([0, 1].map((i) => ({ name: `d${i}`, text: bytes })));
  expect([...collection.countMany(upTo(256).map((byte) => Uint8Array.of(byte)))]).toEqual(Array(256).fill(2));
  expect(collection.count(Uint16Array.of(254, 255))).toBe(2);
  for (const pattern of [Uint16Array.of(256), Uint32Array.of(255, 256, 0), Uint8Array.of(255, 0)]) {
    expect([collection.count(pattern), collection.locate(pattern).length]).toEqual([0, 0]);
  }
});

it('changes neither documents nor patterns, and hands out copies', () => {
  const [text, pattern] = [raw('acGTac'), raw('ac')];
  const collection = Collection.from([{ name: 'a', text }], { format: 'fasta' });
  expect(collection.count(pattern)).toBe(2);
  collection.extract(0).fill(0);
  expect([text, pattern, collection.extract(0)].map(shown)).toEqual(['acGTac', 'ac', 'acGTac']);
});

it('extracts a document of several blocks, with its case', () => {
  const text = `${'GATTACAgattaca'.repeat(170_000)}N`;
  const collection = sequences('ac', text);
  const chunks = [...collection.extractChunks(1, 3)];
  expect(chunks).toHaveLength(2);
  expect(joined(chunks) === text.slice(3) && shown(collection.extract(1)) === text).toBe(true);
});

describe('both strands', () => {
  const both = (collection: Collection, pattern: string) => rowsOf(collection.locate(pattern, { bothStrands: true }));

  it('pairs A with U in RNA, and with either where both occur', () => {
    expect(both(sequences('GGUUC'), 'AAC')).toEqual([[0, 1, -1]]);
    expect(both(sequences('GGUUC', 'GTT'), 'aac').map(String)).toEqual(['0,1,-1', '1,0,-1']);
    expect(both(sequences('GGUUC', 'GTT'), 'CC')).toEqual([[0, 0, -1]]);
  });

  it('never takes U for T', () => {
    expect([both(sequences('AAT'), 'UU'), both(sequences('AAU'), 'TT')]).toEqual([[], []]);
  });

  it('is refused for text and for protein', () => {
    expect(() => both(Collection.from(named(['ACGT'])), 'A')).toThrow(expect.objectContaining(failure('NO_STRANDS')));
    expect(() => both(sequences('MFVFLVLLPLVSSQ'), 'A')).toThrow(/protein/);
  });
});

it('gives context inside the document, and in whole characters for text', () => {
  const around = (format: Format, width: number) => {
    const documents = ['<<', 'a€X€b', '>>'].map((text) => ({ name: text, text }));
    return Object.values(Collection.from(documents, { format }).context({ document: 1, start: 4, end: 5 }, width));
  };
  expect(around('text', 9).map((part) => Buffer.from(part).toString())).toEqual(['a€', 'X', '€b']);
  expect(around('text', 3).map((part) => Buffer.from(part).toString())).toEqual(['€', 'X', '€']);
  expect(around('text', 2).map(shown)).toEqual(['', 'X', '']);
  expect(around('bytes', 2).map(shown)).toEqual(['\x82\xac', 'X', '\xe2\x82']);
});

it('checks its arguments', () => {
  const collection = sequences('ACGT');
  const outOfRange = [
    () => collection.count(''),
    () => collection.countMany(['A', '']),
    () => collection.locate('A', { limit: -1 }),
    () => collection.locateChunks(''),
    () => collection.locateChunks('A', { chunkSize: 0 }),
    () => collection.name(1),
    () => collection.header(-1),
    () => collection.extract(0, 3, 2),
    () => collection.extractChunks(0, 0, 5),
    () => collection.context({ document: 0, start: 0, end: 5 }, 1),
    () => Collection.from([], { format: 'auto' }),
    () => Collection.from([], { preset: 'tiny' }),
    () => Collection.from([{ name: 'a', text: '', header: 'a b' }]),
    () => Collection.from([{ name: 'a\n', text: '' }], { format: 'fasta' }),
  ];
  for (const call of outOfRange) expect(call).toThrow(RangeError);
  const ofWrongType = [
    () => collection.count(7),
    () => collection.countMany('AC'),
    () => collection.indexOf(0),
    () => Collection.from([null]),
    () => Collection.from([{ name: 'a', text: [65] }]),
  ];
  for (const call of ofWrongType) expect(call).toThrow(TypeError);
});
