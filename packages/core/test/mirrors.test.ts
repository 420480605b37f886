import { expect, it } from 'vitest';
import { Arena, Mirror } from '../src/internal/mirrors.js';
import { KERNELS } from '../src/kernels.wasm.js';

const MIB = 2 ** 20;
const PLENTY = 2 ** 30;

const tableOf = (bytes, value) => new Uint8Array(bytes).fill(value);

it('copies tables once the work on them has paid for that, and never large ones', () => {
  const arena = new Arena(KERNELS, 100);
  const tiny = new Mirror(arena, [tableOf(10, 1)]);
  expect([tiny.enter(1000), arena.instance]).toEqual([undefined, undefined]);
  const { buffer } = tiny.enter(PLENTY);

  const mirror = new Mirror(arena, [tableOf(MIB, 2), tableOf(9, 3).subarray(4)]);
  expect([mirror.enter(MIB / 32), mirror.enter(MIB / 64)]).toEqual([undefined, undefined]);
  expect(mirror.enter(MIB / 32)).toBe(arena.instance);
  expect([...tiny.addresses, ...mirror.addresses].map((address) => new Uint8Array(buffer)[address])).toEqual([1, 2, 3]);
  expect(tiny.addresses[0]).toBeGreaterThanOrEqual(100);
  expect(new Mirror(arena, [tableOf(9 * MIB, 4)]).enter(PLENTY)).toBeUndefined();
});

it('has tables take turns in one memory, and pay again after they have been put out', () => {
  const arena = new Arena(KERNELS, 0);
  const mirrors = [1, 2, 3].map((value) => new Mirror(arena, [tableOf(7 * MIB, value)]));
  for (const i of [0, 1, 0, 2, 0, 1, 2]) {
    const memory = new Uint8Array(mirrors[i].enter(PLENTY).buffer, mirrors[i].addresses[0], 7 * MIB);
    expect([memory[0], memory.at(-1)]).toEqual([i + 1, i + 1]);
  }
  expect(mirrors[0].enter(1)).toBeUndefined();
});
