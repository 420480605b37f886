import { Alphabet } from '@refrain/core';
import { seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { BlockBwt } from '../src/index.js';

it('searches blocks that are large enough for the kernel to guess its next steps', () => {
  const [length, random] = [7_000_000, seededRandom(1)];
  const heads = new Uint32Array(length).map((_, row) => (row === 12_345 ? 0 : 1 + random(4)));
  const bwt = BlockBwt.builder(Alphabet.from('ACGT'), length, { engine: 'webassembly' })
    .append({ heads, lengths: new Float64Array(length).fill(1) })
    .finish();
  expect(bwt.toRecord().fields.bytes.length).toBeGreaterThan(2 ** 21);

  // LF by a counting sort. A pattern that is read along it is found, in a range that holds the row where it ends.
  const next = [0, 0, 0, 0, 0, 0];
  for (const head of heads) next[head + 1]++;
  for (let head = 1; head < next.length; head++) next[head] += next[head - 1];
  const lf = heads.map((head) => next[head]++);
  for (const first of [0, length - 1, ...Array.from({ length: 300 }, () => random(length))]) {
    const pattern = new Uint8Array(40 + random(120));
    let row = first;
    for (let i = pattern.length - 1; i >= 0; i--, row = lf[row]) pattern[i] = 'ACGT'.charCodeAt(heads[row] - 1);
    const { start, end } = bwt.search(pattern);
    expect([start, end]).toEqual([row, row + 1]);
  }
});
