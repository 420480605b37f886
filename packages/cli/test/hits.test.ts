import { afterEach, expect, it, vi } from 'vitest';
import { BATCH_HITS, MAX_SNIPPET_TEXT, MEMORY_BYTES, OPENINGS, SLOT_COUNT } from '../assembly/layout.js';
import { HitPrinter } from '../src/hits/hit-printer.js';
import { RowKernel } from '../src/hits/row-kernel.js';
import { Printed } from '../src/output.js';

afterEach(() => vi.restoreAllMocks());

/** What is printed for `rows` of [document, start, mismatches, strand], which no small index could have. */
function printed(rows, name, label, flags) {
  const collection = {
    documentCount: 2 ** 30,
    name,
    *locateChunks(_, { chunkSize }) {
      for (let at = 0; at < rows.length; at += chunkSize) {
        const chunk = rows.slice(at, at + chunkSize);
        const [documents, starts, mismatches, strands] = [Uint32Array, Float64Array, Uint8Array, Int8Array].map(
          (type, column) => type.from(chunk, (row) => row[column]),
        );
        yield { length: chunk.length, documents, starts, mismatches, strands };
      }
    },
  };
  const output = new Printed();
  const printer = new HitPrinter(collection, output, { mismatches: 3, bothStrands: true, ...flags });
  let text = '';
  for (const _ of printer.print({ name: label, text: new Uint8Array(2) })) text += Buffer.from(output.take());
  return text + Buffer.from(output.take());
}

const STARTS = Array.from({ length: 16 }, (_, power) => [10 ** power - 1, 10 ** power, 9 * 10 ** power + 1]).flat();
const ROWS = Array.from({ length: BATCH_HITS + 100 }, (_, i) => [
  (i % 50) + SLOT_COUNT * (i % 3),
  i % 2 ? STARTS[(i >> 1) % STARTS.length] : (i * 2654435761) % 10 ** (1 + (i % 11)),
  i % 4,
  i % 7 < 3 ? 1 : -1,
]);

it.each([
  ['the kernel', 'p', true],
  ['its fallback', 'p', false],
  ['both, for a label that is too long', 'p'.repeat(MAX_SNIPPET_TEXT), true],
])('prints rows by %s', (_, pattern, hasKernel) => {
  const load = vi.spyOn(RowKernel, 'load');
  if (!hasKernel) load.mockReturnValue(undefined);
  const name = (d) => `${d}é${'n'.repeat(d === 7 ? MAX_SNIPPET_TEXT : d % 50)}`;
  const records = ROWS.map(([d, start, mismatches, strand]) => {
    return { document: name(d), start, end: start + 2, pattern, mismatches, strand: strand > 0 ? '+' : '-' };
  });
  expect(printed(ROWS, name, pattern, {})).toBe(records.map((row) => `${Object.values(row).join('\t')}\n`).join(''));
  expect(printed(ROWS, name, pattern, { json: true })).toBe(records.map((row) => `${JSON.stringify(row)}\n`).join(''));
  expect(load.mock.results[0].value !== undefined).toBe(hasKernel);
});

it('starts afresh when the names fill its memory', () => {
  const output = new Printed();
  const opening = (document) => Buffer.alloc(MAX_SNIPPET_TEXT, `${document} `);
  const kernel = RowKernel.load(output, opening, Buffer.from('-'));
  const documents = Math.ceil((MEMORY_BYTES - OPENINGS) / MAX_SNIPPET_TEXT) + 1;
  let wrong = 0;
  for (let i = 0; i < documents + 10; i++) {
    const document = i % documents;
    kernel.begin({ length: 1, documents: [document], starts: [1], strands: [1] }, [Buffer.from('!')]);
    kernel.print(0, 1, 2);
    if (!Buffer.concat([opening(document), Buffer.from('1-3!')]).equals(output.take())) wrong++;
  }
  expect(wrong).toBe(0);
});
