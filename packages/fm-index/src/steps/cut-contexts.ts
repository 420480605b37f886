// Choosing the contexts of a BWT, and making the tables of a `ContextBwt`.
import { EliasFano } from '@refrain/bitvectors';
import { PackedArray, type Symbols } from '@refrain/core';
import { bitLength, checkLimit, sortedOrder, symbolArray } from '@refrain/core/toolkit';
import type { Source } from '../source.js';
import type { ContextTables } from './context-bwt.js';

const MAX_AUTO_ORDER = 8;
/** Longer contexts cost time too, so they must promise less than this share of the space. */
const WORTHWHILE_SHARE = 0.95;

interface Context {
  readonly firstRow: number;
  /** Its part of the BWT's symbols. */
  readonly start: number;
  readonly end: number;
  /** Its codes, the commonest first. */
  readonly codes: Uint32Array;
  /** By code. */
  readonly counts: Uint32Array;
}

/** Visits the maximal ranges of rows that share their first `order` symbols. The arrays are reused. */
function forEachContext({ bwt, lcp, coded }: Source, order: number, visit: (context: Context) => void): void {
  const { symbols, sentinelRow } = bwt;
  const counts = new Uint32Array(coded.alphabet.size);
  const seen = new Uint32Array(counts.length);
  const byFrequency = (one: number, other: number) => counts[other] - counts[one] || one - other;
  for (let row = 0, end = 0; row < lcp.length; ) {
    const firstRow = row;
    const start = end;
    let size = 0;
    do {
      if (row++ === sentinelRow) continue;
      const code = symbols[end++];
      if (counts[code]++ === 0) seen[size++] = code;
    } while (row < lcp.length && lcp[row] >= order);
    const codes = seen.subarray(0, size);
    visit({ firstRow, start, end, codes: size > 1 ? codes.sort(byFrequency) : codes, counts });
    for (let i = 0; i < size; i++) counts[seen[i]] = 0;
  }
}

/** How many contexts and cells an order makes, and the zero-order entropy of all its stand-ins in bits. */
function survey(source: Source, order: number) {
  const totals = new Uint32Array(source.coded.alphabet.size);
  let contexts = 0;
  let cells = 0;
  forEachContext(source, order, ({ codes, counts }) => {
    contexts++;
    cells += codes.length;
    for (let standIn = 0; standIn < codes.length; standIn++) totals[standIn] += counts[codes[standIn]];
  });
  const bits = totals.reduce((sum, total) => (total > 0 ? sum + total * Math.log2(source.length / total) : sum), 0);
  return { contexts, cells, bits };
}

/** The order whose stand-ins and tables together promise the least space. */
export function bestOrder(source: Source): number {
  const cellBits = 2 * bitLength(source.length) + 2 * bitLength(source.coded.alphabet.size) + 4;
  let best = 0;
  let least = survey(source, 0).bits;
  // The tables only grow with the order.
  for (
    let order = 1, tableBits = source.coded.alphabet.size * cellBits;
    order <= MAX_AUTO_ORDER && tableBits < least;
    order++
  ) {
    const { cells, bits } = survey(source, order);
    tableBits = cells * cellBits;
    if (bits + tableBits < WORTHWHILE_SHARE * least) [best, least] = [order, bits + tableBits];
  }
  return best;
}

/** The stand-ins of all symbols of the BWT, and the tables that go with them. */
export function cutContexts(source: Source, order: number): { values: Symbols; tables: ContextTables } {
  const { symbols } = source.bwt;
  const codeCount = source.coded.alphabet.size;
  const size = survey(source, order);
  checkLimit(
    'the number of contexts times that of distinct symbols',
    size.contexts * codeCount,
    Number.MAX_SAFE_INTEGER,
  );
  const values = symbolArray(symbols.length, symbols.BYTES_PER_ELEMENT);
  const [contexts, contextStarts] = [0, 1].map(() => new Uint32Array(size.contexts));
  const [sizes, standIns, before, byContext] = [0, 1, 2, 3].map(() => new Uint32Array(size.cells));
  const keys = new Float64Array(size.cells);
  const [standInOf, totals] = [0, 1].map(() => new Uint32Array(codeCount));

  // Until they are sorted, the cells are in the order of `byContext`.
  let context = 0;
  let cell = 0;
  forEachContext(source, order, ({ firstRow, start, end, codes, counts }) => {
    contexts[context] = firstRow;
    contextStarts[context] = cell;
    for (let standIn = 0; standIn < codes.length; standIn++, cell++) {
      const code = codes[standIn];
      standInOf[code] = standIn;
      keys[cell] = code * size.contexts + context;
      sizes[cell] = counts[code];
      standIns[cell] = standIn;
      before[cell] = totals[standIn];
      totals[standIn] += counts[code];
    }
    for (let i = start; i < end; i++) values[i] = standInOf[symbols[i]];
    context++;
  });

  const sorted = sortedOrder(keys, size.contexts * codeCount);
  const targets = new Uint32Array(size.cells + 1).fill(1);
  for (let i = 0; i < sorted.length; i++) {
    byContext[sorted[i]] = i;
    targets[i + 1] = targets[i] + sizes[sorted[i]];
  }
  const tables = {
    order,
    contexts: EliasFano.from(contexts),
    contextStarts: EliasFano.from(contextStarts),
    byContext: PackedArray.from(byContext),
    keys: EliasFano.from(keys.map((_, i) => keys[sorted[i]])),
    targets: EliasFano.from(targets),
    standIns: PackedArray.from(sorted.map((i) => standIns[i])),
    before: PackedArray.from(sorted.map((i) => before[i])),
  };
  return { values, tables };
}
