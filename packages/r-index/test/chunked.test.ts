import { buildRuns } from '@refrain/construction';
import {
  bytesOf,
  checkTextIndex,
  ENGINES,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  naiveOccurrences,
  naiveRows,
  naiveRuns,
  randomText,
  samplePatterns,
  sampleTexts,
  seededRandom,
  textIndexSuite,
  upTo,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { ChunkedIndex } from '../src/index.js';
import { allStrings, checkRows, twoLongRuns } from './support.js';

for (const [chunkLength, engine] of [4, 'word', 'log'].flatMap((length) => ENGINES.map((engine) => [length, engine]))) {
  textIndexSuite(`ChunkedIndex with chunks of ${chunkLength} in ${engine}`, {
    build: (text) => ChunkedIndex.from(text, { chunkLength, engine }),
    load: (bytes) => ChunkedIndex.fromBytes(bytes, { engine }),
    golden: chunkLength === 4 ? [goldenFile(import.meta.url, 'chunked-index-1')] : [],
  });
}

it.each([1, 2, 3, 5, 7])('finds every short pattern in every short text, in chunks of %i', (chunkLength) => {
  const patterns = allStrings(2, 5);
  for (const text of [...allStrings(2, 4), randomText(40, 2, 1)]) {
    const index = ChunkedIndex.from(text, { chunkLength, bookmarkSpacing: 3 });
    expect([index.chunkLength, index.runs]).toEqual([Math.min(chunkLength, text.length + 1), naiveRuns(text).length]);
    checkRows(index, text, patterns);
    for (const start of upTo(text.length)) expect(index.extract(start, start + 1)[0]).toBe(text[start]);
  }
});

it.each(sampleTexts())(
  'takes patterns of every length, plain and packed, in chunks of many words, in %s',
  (_, text) => {
    const index = ChunkedIndex.from(text, { chunkLength: 37 });
    const random = seededRandom(3);
    const pieces = [1, 2, 36, 37, 38, 73, 74, 75, 120].flatMap((length) => {
      const start = random(text.length + 1);
      const changed = text.slice(start, start + length);
      changed[random(length)] = text[random(text.length)];
      return [text.slice(0, length), text.slice(-length), text.slice(start, start + length), changed];
    });
    checkRows(index, text, pieces, naiveRows(text));
    const packed = pieces.map((piece) => index.pack(piece));
    expect([...index.countMany(packed)]).toEqual(pieces.map((piece) => naiveOccurrences(text, piece).length));
    expect(index.extract(0, text.length)).toEqual(text);
  },
);

it('takes a pattern that the caller packed, whatever lies after its end', () => {
  const index = ChunkedIndex.from('GATTACAGATTACATTAG', { chunkLength: 'word' });
  expect([index.bitsPerSymbol, index.chunkLength, index.alphabet.codeOf(0x54)]).toEqual([2, 16, 3]);
  const tta = 0b11_11_00 * 2 ** 26;
  expect(index.pack('TTA')).toEqual({ words: Uint32Array.of(tta), length: 3 });
  expect(index.locate({ words: Uint32Array.of(tta + 2 ** 26 - 1), length: 3 }).sort()).toEqual(
    Uint32Array.of(2, 9, 14),
  );
  expect(ChunkedIndex.from('abc').count({ words: Uint32Array.of(2 ** 32 - 1), length: 1 })).toBe(0);
  expect(() => index.pack('TNA')).toThrow('pattern[1] is 78');
  expect(() => index.count({ words: Uint32Array.of(0), length: 17 })).toThrow(RangeError);
  expect(() => index.count({ words: [0], length: 1 })).toThrow(TypeError);
});

it('takes patterns of thousands of chunks', () => {
  const text = mutatedCopies(9000, 3, 0.0001, 2);
  checkRows(
    ChunkedIndex.from(text, { chunkLength: 2 }),
    text,
    [text.subarray(1), text.subarray(9000, 17001)],
    naiveRows(text),
  );
});

it('takes O(rs) words, to hold and to build', () => {
  const [few, many] = [100, 4000].map((copies) => buildRuns(mutatedCopies(500, copies, 0, 1)));
  for (const chunkLength of [2, 8, 32]) {
    const { result, bytes } = largestAllocation(() => ChunkedIndex.fromRuns(many, { chunkLength }));
    expect(result.byteLength / (result.runs * chunkLength)).toBeLessThan(40);
    expect(bytes / (result.runs * chunkLength)).toBeLessThan(16);
    expect(result.byteLength / ChunkedIndex.fromRuns(few, { chunkLength }).byteLength).toBeLessThan(1.5);
  }
  const index = ChunkedIndex.fromRuns(many, { chunkLength: 'log' });
  expect(index.chunkLength).toBe(Math.ceil(Math.log2(index.length / index.runs)));
});

it('locates past 2^32', () => {
  const k = 2 ** 34;
  const index = ChunkedIndex.fromBytes(ChunkedIndex.fromRuns(twoLongRuns(k), { chunkLength: 3 }).toBytes());
  expect(index.locate('aabb')).toEqual(Float64Array.of(k - 2));
  expect(index.locate('bb', { limit: 5 })).toEqual(Float64Array.from(upTo(5), (i) => 2 * k - 2 - i));
  expect(index.countMany(['a', 'bbbb'])).toEqual(Float64Array.of(k, k - 3));
  expect(index.extract(k - 2, k + 1)).toEqual(bytesOf('aab'));
});

it('builds from runs that have no samples', () => {
  const text = mutatedCopies(100, 8, 0.02, 1);
  const { symbols, lengths, sentinelRun } = buildRuns(text);
  const index = ChunkedIndex.fromRuns({ symbols, lengths, sentinelRun });
  expect(index.toBytes()).toEqual(ChunkedIndex.from(text).toBytes());
  checkTextIndex(index, text);
  checkRows(index, text, samplePatterns(text, 20, seededRandom(1)));
});

it.each([0, 257, 1.5, 'byte'])('refuses chunks of %s before it builds', (chunkLength) => {
  expect(() => ChunkedIndex.from('a', { chunkLength, onProgress: () => expect.unreachable() })).toThrow('chunkLength');
});
