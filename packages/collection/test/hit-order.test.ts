import { EliasFano } from '@refrain/bitvectors';
import { randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { DocumentFinder, radixSortOf, sortPositions } from '../src/search/hits.js';

const keysOf = (length: number, bits: number) =>
  new Uint32Array(Uint8Array.from(randomText(4 * length, 256, bits)).buffer).map((key) => key >>> (32 - bits));

it.each(['webassembly', 'javascript'])('sorts in %s', (engine) => {
  const sort = radixSortOf({ engine });
  expect(sort === radixSortOf({ engine: 'javascript' })).toBe(engine === 'javascript');
  for (let bits = 1; bits <= 32; bits++) {
    const keys = keysOf(20 * (bits - 1), bits);
    expect(sort(keys.slice(), bits)).toEqual(keys.toSorted());
  }
  for (const keys of [keysOf(2 ** 16, 32), keysOf(2 ** 16 + 1, 32)]) {
    expect(sortPositions(keys.slice(), 2 ** 32, sort).join()).toBe(keys.toSorted().join());
  }
});

it.each([1, 2 ** 40])(
  'places positions before and after it makes a table of the starts, with a document of %i',
  (long) => {
    const starts = [0];
    for (const [i, length] of randomText(3000, 4, 1).entries())
      starts.push(starts[i] + (i === 1000 ? long : 1 + (length % 4)));
    const finder = new DocumentFinder(EliasFano.from(starts), radixSortOf({ engine: 'javascript' }));
    for (let document = 0; document < 3000; document++) {
      const positions = Float64Array.of(starts[document], starts[document + 1] - 1);
      expect([...finder.place(positions), ...positions]).toEqual([
        document,
        document,
        0,
        starts[document + 1] - starts[document] - 1,
      ]);
    }
  },
);
