// Containers so large that their tables lie past 2^31 in a WebAssembly memory, or that no one memory holds them.
import { Structure } from '@refrain/core';
import { readTables } from '@refrain/core/wasm';
import { checkTextIndex, mutatedCopies } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { RIndex } from '../src/index.js';

const text = mutatedCopies(2000, 50, 0.01, 1);

/** A `ByteSource` of a container that has `index` after so many GiB of zeros. */
function padded(index, gibibytes) {
  const zeros = new Uint8Array(2 ** 29);
  const fields = Object.fromEntries(Array.from({ length: 2 * gibibytes }, (_, i) => [`zeros${i}`, zeros]));
  const container = Object.create(Structure.prototype);
  container.toRecord = () => ({ kind: 'Padded', version: 1, fields: { ...fields, index } });
  const chunks = [...container.toChunks()];
  return {
    size: chunks.reduce((sum, { length }) => sum + length, 0),
    read(target, position) {
      let start = 0;
      for (const chunk of chunks) {
        const [from, to] = [Math.max(position, start), Math.min(position + target.length, start + chunk.length)];
        if (from < to) target.set(chunk.subarray(from - start, to - start), from - position);
        start += chunk.length;
      }
    },
  };
}

it.each([
  ['balanced', 3.5, true],
  ['fast', 3.5, true],
  ['balanced', 4.5, false],
])('queries %s in WebAssembly after %d GiB of other sections', (preset, gibibytes, isHigh) => {
  const record = readTables(padded(RIndex.from(text, { preset }), gibibytes), ['MoveTable'], {}).record('index');
  const index = RIndex.fromRecord(record, { engine: 'webassembly' });
  const { cells } = index.parts.bwt.toRecord().fields.lf;
  expect(cells).toBe(record.record('bwt').record('lf').array('cells', Int32Array));
  expect(cells.byteOffset > 2 ** 31).toBe(isHigh);
  checkTextIndex(index, text);
  expect([...index.countMany([text.subarray(5, 50), 'N'])]).toEqual([index.locate(text.subarray(5, 50)).length, 0]);
});
