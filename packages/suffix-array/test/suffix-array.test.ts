import {
  arbitraryText,
  bytesOf,
  fibonacciWord,
  forAll,
  goldenFile,
  mutatedCopies,
  naiveBwt,
  naiveLcp,
  naiveRange,
  naiveRows,
  oneLetter,
  randomText,
  samplePatterns,
  sampleTexts,
  seededRandom,
  textIndexSuite,
  upTo,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import {
  bwt,
  inverseBwt,
  inverseSuffixArray,
  lcpArray,
  phiArray,
  plcpArray,
  psiArray,
  SuffixArrayIndex,
  suffixArray,
} from '../src/index.js';

function checkArrays(text) {
  const rows = naiveRows(text);
  const last = naiveBwt(text, rows);
  for (const sentinel of [false, true]) {
    const expected = sentinel ? rows : rows.slice(1);
    const sa = suffixArray(text, { sentinel });
    expect([...sa]).toEqual(expected);
    const isa = upTo(sa.length).map((position) => expected.indexOf(position));
    const lcp = expected.map((position, row) => (row === 0 ? 0 : naiveLcp(text, position, expected[row - 1])));
    expect([...inverseSuffixArray(sa)]).toEqual(isa);
    expect([...lcpArray(text, sa)]).toEqual(lcp);
    expect([...plcpArray(text, sa)]).toEqual(isa.map((row) => lcp[row]));
    expect([...phiArray(sa)]).toEqual(isa.map((row) => expected.at(row - 1)));
    expect([...psiArray(sa)]).toEqual(expected.map((position) => isa[(position + 1) % sa.length]));
    const transform = bwt(text, sa);
    expect([...transform.symbols].toSpliced(transform.sentinelRow, 0, -1)).toEqual(last);
    expect(inverseBwt(transform)).toEqual(text);
  }
}

it.each(sampleTexts())('derives every array of %s', (_, text) => checkArrays(text));
it('derives every array of generated texts', () => forAll(arbitraryText, checkArrays, 500));

it('sorts every binary string up to length 12', () => {
  for (let code = 1; code < 2 ** 13; code++) {
    const text = Uint8Array.from(code.toString(2).slice(1), Number);
    expect(suffixArray(text, { sentinel: true }).join()).toBe(naiveRows(text).join());
  }
});

it.each([
  ['a Fibonacci word', fibonacciWord(500_000)],
  ['one letter', oneLetter(500_000)],
  ['copies', mutatedCopies(1000, 500, 0.001, 1)],
  ['random bytes', randomText(500_000, 256, 1)],
])('sorts half a million suffixes of %s', (_, text) => {
  // A permutation is the suffix array if neighbours are in order by first symbol, and then by the rank of the rest.
  const sa = suffixArray(text, { sentinel: true });
  const rank = new Int32Array(sa.length).fill(-1);
  for (let row = 0; row < sa.length; row++) rank[sa[row]] = row;
  const key = (position) => (text[position] ?? -1) * sa.length + (rank[position + 1] ?? 0);
  expect(rank.includes(-1)).toBe(false);
  expect(sa.findIndex((position, row) => row > 0 && key(sa[row - 1]) >= key(position))).toBe(-1);
});

it('gives the worked values of NT', () => {
  const text = 'baababaabaabab';
  expect([...suffixArray(text, { sentinel: true })]).toEqual([14, 6, 9, 1, 12, 4, 7, 10, 2, 13, 5, 8, 0, 11, 3]);
  expect(bwt(text)).toEqual({ symbols: bytesOf('bbbbbbaaaaaaaa'), sentinelRow: 12 });
});

it('refuses what is no suffix array or transform', () => {
  expect(() => inverseSuffixArray([0, 0])).toThrow('lacks 1');
  expect(() => phiArray([0, 2])).toThrow(RangeError);
  expect(() => lcpArray('abc', [0, 1])).toThrow(RangeError);
  expect(() => inverseBwt({ symbols: bytesOf('ba'), sentinelRow: 2 })).toThrow(
    expect.objectContaining({ code: 'NOT_A_BWT' }),
  );
  expect(() => suffixArray([1, 2])).toThrow(TypeError);
});

it('stops when aborted', () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 2 && controller.abort(new Error('enough'));
  expect(() => suffixArray(fibonacciWord(100), { onProgress, signal: controller.signal })).toThrow('enough');
});

textIndexSuite('SuffixArrayIndex', {
  build: (text) => SuffixArrayIndex.from(text),
  load: SuffixArrayIndex.fromBytes,
  golden: [goldenFile(import.meta.url, 'suffix-array-index-1')],
});

it.each(sampleTexts())('finds the rows of patterns in %s', (_, text) => {
  const [index, rows] = [SuffixArrayIndex.from(text), naiveRows(text)];
  for (const pattern of samplePatterns(text, 30, seededRandom(1))) {
    expect(index.range(pattern)).toEqual(naiveRange(text, rows, pattern));
  }
});
