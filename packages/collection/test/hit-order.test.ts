import { EliasFano } from '@refrain/bitvectors';
import { randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { DocumentFinder } from '../src/search/document-finder.js';
import { loadKernel, sortPlainly, sortPositions } from '../src/sort.js';

const keysOf = (length: number, bits: number) =>
  new Uint32Array(Uint8Array.from(randomText(4 * length, 256, bits)).buffer).map((key) => key >>> (32 - bits));

it('sorts alike in WebAssembly and in its twin', () => {
  const kernel = loadKernel();
  for (let bits = 1; bits <= 32; bits++) {
    const keys = keysOf(20 * (bits - 1), bits);
    expect([kernel(keys.slice(), bits), sortPlainly(keys.slice(), bits)]).toEqual([keys.toSorted(), keys.toSorted()]);
  }
  for (const keys of [keysOf(2 ** 16, 32), keysOf(2 ** 16 + 1, 32)]) {
    expect(sortPositions(keys.slice(), 2 ** 32).join()).toBe(keys.toSorted().join());
  }
});

it.each([1, 2 ** 40])('places positions before and after it unpacks the starts, with a document of %i', (long) => {
  const starts = [0];
  for (const [i, length] of randomText(300, 4, 1).entries())
    starts.push(starts[i] + (i === 100 ? long : 1 + (length % 4)));
  const finder = new DocumentFinder(EliasFano.from(starts));
  for (let document = 0; document < 300; document++) {
    const positions = Float64Array.of(starts[document], starts[document + 1] - 1);
    expect([...finder.place(positions), ...positions]).toEqual([
      document,
      document,
      0,
      starts[document + 1] - starts[document] - 1,
    ]);
  }
});
