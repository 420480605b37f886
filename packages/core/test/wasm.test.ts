import { expect, it } from 'vitest';
import { PackedArray } from '../src/index.js';
import { KERNELS } from '../src/kernels.wasm.js';
import { KernelModule, openSharedBytes, readTables, SCRATCH_BYTES, shareBytes } from '../src/wasm/index.js';

const module = new KernelModule(KERNELS);
const bytes = PackedArray.from([5, 0, 1000]).toBytes();
const wordsOf = (stored, kinds, options = {}) => readTables(stored, kinds, options).array('words', Int32Array);

it('copies tables and gives extra room, apart from each other and from the scratch area', () => {
  const ranges = [1, 100, 300_000, 100].flatMap((length) => {
    const table = new Int32Array(length).fill(length);
    const { keep, allocate, scratch } = module.place([table], [length], {});
    const [kept, extra] = [keep(table), allocate(length)];
    expect([kept.every((value) => value === length), extra.some((value) => value !== 0)]).toEqual([true, false]);
    expect(Math.min(kept.byteOffset, extra.byteOffset)).toBeGreaterThanOrEqual(scratch + SCRATCH_BYTES);
    return [kept, extra];
  });
  for (const [i, range] of ranges.entries()) range.fill(i);
  expect(ranges.map((range, i) => range.every((value) => value === i))).not.toContain(false);
});

it('reads a container into WebAssembly memory only if it holds one of the kinds, and leaves its tables there', () => {
  expect(wordsOf(bytes, ['Other']).buffer).toBe(bytes.buffer);
  expect(wordsOf(bytes, ['PackedArray'], { engine: 'javascript' }).buffer).toBe(bytes.buffer);
  const words = wordsOf(bytes, ['PackedArray']);
  expect(words.buffer).not.toBe(bytes.buffer);
  expect(module.place([words], [8], {}).keep(words)).toBe(words);
});

it('says why tables of over 4 GiB stay in JavaScript, or refuses if WebAssembly was asked for', () => {
  expect(module.place([], [2 ** 30], {})).toMatch(/take 4294967296 bytes.*at most 4 GiB/);
  expect(() => module.place([], [2 ** 30], { engine: 'webassembly' })).toThrow(
    expect.objectContaining({ name: 'LimitError', code: 'NO_WEBASSEMBLY' }),
  );
});

it('gives each thread that opens shared bytes a scratch area of its own', () => {
  const shared = shareBytes(bytes, 2);
  // A clone is what another thread gets.
  const placements = [shared, structuredClone(shared), structuredClone(shared)].map((handle) => {
    const words = wordsOf(openSharedBytes(handle), ['PackedArray']);
    const placement = module.place([words], [8], { engine: 'webassembly' });
    expect(placement.keep(words)).toBe(words);
    return placement;
  });
  const starts = placements.map(({ scratch }) => scratch);
  expect(starts.slice(1).map((start, i) => start - starts[i] >= SCRATCH_BYTES)).toEqual([true, true]);
});
