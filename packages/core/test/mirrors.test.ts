import { expect, it } from 'vitest';
import { KERNELS } from '../src/kernels.wasm.js';
import { withinMemory } from '../src/toolkit/memory.js';
import { Arena, Mirror } from '../src/wasm/mirrors.js';

const MIB = 2 ** 20;
const PLENTY = 2 ** 30;

const tableOf = (bytes, value) => new Uint8Array(bytes).fill(value);

function ownerOf(...fields) {
  const owner = {
    header: () => fields,
    relocate(moved) {
      fields = fields.map((field) => (typeof field === 'number' ? field : moved(field)));
    },
  };
  return owner;
}

const headerOf = ({ buffer }, mirror, length) => [...new Int32Array(buffer, mirror.address, length)];

it('copies small tables once the work on them has paid for that, and leaves them with their owner', () => {
  const arena = new Arena(KERNELS, 100);
  const tiny = new Mirror(arena, ownerOf(tableOf(10, 1)));
  expect(tiny.enter(1000)).toBeUndefined();
  const shared = tiny.enter(PLENTY);
  expect(tiny.address).toBeGreaterThanOrEqual(100);

  const owner = ownerOf(tableOf(MIB, 2), -7, tableOf(9, 3).subarray(4));
  const mirror = new Mirror(arena, owner);
  expect([mirror.enter(MIB / 64), mirror.enter(MIB / 128)]).toEqual([undefined, undefined]);
  expect(mirror.enter(MIB / 64)).toBe(shared);
  const [first, number, second] = headerOf(shared, mirror, 3);
  const memory = new Uint8Array(shared.buffer);
  expect([memory[headerOf(shared, tiny, 1)[0]], memory[first], number, memory[second]]).toEqual([1, 2, -7, 3]);
  expect(owner.header()[0].buffer === shared.buffer).toBe(false);
});

it('has small tables take turns in one memory, and pay again after they have been put out', () => {
  const arena = new Arena(KERNELS, 0);
  const mirrors = [1, 2, 3].map((value) => new Mirror(arena, ownerOf(tableOf(7 * MIB, value))));
  for (const i of [0, 1, 0, 2, 0, 1, 2]) {
    const shared = mirrors[i].enter(PLENTY);
    const table = new Uint8Array(shared.buffer, headerOf(shared, mirrors[i], 1)[0], 7 * MIB);
    expect([table[0], table.at(-1)]).toEqual([i + 1, i + 1]);
  }
  expect(mirrors[0].enter(1)).toBeUndefined();
});

it('moves large tables into a memory of their own, for good', () => {
  const arena = new Arena(KERNELS, 0);
  const owner = ownerOf(tableOf(9 * MIB, 4), Uint16Array.of(5, 6));
  const mirror = new Mirror(arena, owner);
  expect(mirror.enter(MIB / 4)).toBeUndefined();
  const own = mirror.enter(MIB / 4);
  const [large, small] = owner.header();
  expect([large.buffer === own.buffer, large.length, large.at(-1), small]).toEqual([
    true,
    9 * MIB,
    4,
    Uint16Array.of(5, 6),
  ]);
  expect(headerOf(own, mirror, 2)).toEqual([large.byteOffset, small.byteOffset]);
  arena.generation++;
  expect(mirror.enter(0) === own).toBe(true);
});

it('leaves large tables that threads share, that would be held twice at great cost, or that have no room to move', () => {
  const enter = (table) => new Mirror(new Arena(KERNELS, 0), ownerOf(table)).enter(PLENTY) !== undefined;
  expect(enter(new Uint8Array(new SharedArrayBuffer(9 * MIB)))).toBe(false);
  const stored = new Uint8Array(130 * MIB);
  expect([enter(stored.subarray(0, 9 * MIB)), enter(stored.subarray(MIB))]).toEqual([true, false]);
  expect(withinMemory({ memoryLimit: MIB }, { task: 'searching' }, () => enter(new Uint8Array(9 * MIB)))).toBe(false);
});
