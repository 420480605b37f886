import assert from 'node:assert/strict';
import { allBytes, arbitraryText, bytesOf, concatenate, forAll, naiveBwt, naiveRuns, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { invertRuns, RawBwtReader, rawBwtChunks, runsOf } from '../src/index.js';

const DOLLAR = { sentinel: 0x24 };
const failure = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

it('reads and writes the last column, however it is cut, with any sentinel that the text lacks', () => {
  forAll(arbitraryText, (text) => {
    const free = upTo(256).filter((byte) => !text.includes(byte));
    for (const [sentinel, chunkSize] of [
      [free[0], 1],
      [free.at(-1), 7],
    ]) {
      const raw = Uint8Array.from(naiveBwt(text), (symbol) => (symbol < 0 ? sentinel : symbol));
      const reader = new RawBwtReader({ sentinel });
      for (let at = 0; at < raw.length; at += chunkSize) reader.append(raw.subarray(at, at + chunkSize)).append('');
      const runs = reader.finish();
      assert.deepEqual(
        [...runs.firstPositions],
        naiveRuns(text).map(({ first }) => first),
      );
      assert.deepEqual(concatenate(...invertRuns(runs)), text);
      const chunks = [...rawBwtChunks(runs, { sentinel, chunkSize })];
      assert.deepEqual(concatenate(...chunks), raw);
      assert.equal(chunks.length, Math.ceil(raw.length / chunkSize));
    }
  });
});

it.each([
  ['', 'NO_SENTINEL', /byte 36 \(\$\), does not occur/],
  ['annb#aa', 'NO_SENTINEL', /byte 36/],
  ['an$nb$aa', 'REPEATED_SENTINEL', /offsets 2 and 5/],
  ['a$$', 'REPEATED_SENTINEL', /offsets 1 and 2/],
  ['banana$', 'NOT_A_BWT', /not the BWT/],
  ['$a', 'NOT_A_BWT', /not the BWT/],
])('refuses "%s"', (raw, code, message) => {
  const read = () => new RawBwtReader(DOLLAR).append(raw.slice(0, 3)).append(raw.slice(3)).finish();
  expect(read).toThrow(failure(code, message));
});

it('refuses to write what could not be read back', () => {
  const runs = (symbols) => runsOf({ symbols, sentinelRow: 1 });
  expect(() => rawBwtChunks(runs(bytesOf('$\0')), DOLLAR)).toThrow(failure('SENTINEL_IN_TEXT', /byte 36.*it lacks 1$/));
  expect(() => rawBwtChunks(runs(allBytes(1, 1)), DOLLAR)).toThrow(failure('SENTINEL_IN_TEXT', /all 256/));
  expect(() => rawBwtChunks(runs(Uint16Array.of(256)), DOLLAR)).toThrow(failure('NOT_BYTES', /symbol 256/));
});

it('refuses bad arguments', () => {
  expect(() => new RawBwtReader()).toThrow('sentinel must be an integer in [0, 256)');
  expect(() => new RawBwtReader({ sentinel: 256 })).toThrow(RangeError);
  expect(() => new RawBwtReader(DOLLAR).append(Uint16Array.of(1))).toThrow('chunk must be bytes');
});
