// Correct parts over plain arrays, as an outside author might first write them.
import { checkIndex, checkInteger, checkRange, checkSymbol, toSymbols } from '@refrain/core/toolkit';
import { naiveBwt, naiveOccurrences, naiveRange, naiveRows, naiveRuns } from '../src/fixtures/index.js';

function positionsOf(values) {
  const positions = new Map();
  for (const [i, value] of values.entries()) positions.get(value)?.push(i) ?? positions.set(value, [i]);
  return (value) => positions.get(value) ?? [];
}

export function plainSequence(symbols) {
  const where = positionsOf(symbols);
  const { length } = symbols;
  const sequence = {
    length,
    get: (i) => checkIndex('i', i, length) ?? symbols[i],
    rank(symbol, i) {
      checkSymbol(symbol);
      checkInteger('i', i, 0, length);
      return where(symbol).findLastIndex((position) => position < i) + 1;
    },
    select: (symbol, k) => checkSymbol(symbol) ?? checkInteger('k', k) ?? where(symbol)[k] ?? -1,
    getAndRank: (i, pair) => Object.assign(pair, [symbols[i], sequence.rank(symbols[i], i)]),
    rankRange: (symbol, start, end, pair) =>
      Object.assign(
        pair,
        [start, end].map((i) => sequence.rank(symbol, i)),
      ),
  };
  return sequence;
}

export function plainBits({ length, ones }) {
  const values = new Uint8Array(length);
  for (const one of ones) values[one] = 1;
  const { get, rank, select } = plainSequence(values);
  const [rank0, rank1] = [0, 1].map((bit) => (i) => rank(bit, i));
  const [select0, select1] = [0, 1].map((bit) => (k) => select(bit, k));
  return { length, ones: ones.length, get, rank0, rank1, select0, select1 };
}

export function plainIntegers(values) {
  return {
    length: values.length,
    get: (i) => checkIndex('i', i, values.length) ?? values[i],
    slice: (start, end) => checkRange(start, end, values.length) ?? Float64Array.from(values.slice(start, end)),
    predecessor: (x) => checkInteger('x', x) ?? values.findLastIndex((value) => value <= x),
    successor: (x) => checkInteger('x', x) ?? values.findIndex((value) => value >= x),
  };
}

export function plainIndex(text) {
  const find = (pattern) => naiveOccurrences(text, toSymbols('pattern', pattern));
  return {
    length: text.length,
    count: (pattern) => find(pattern).length,
    locate: (pattern, { limit } = {}) => Uint32Array.from(find(pattern).slice(0, limit)),
    extract: (start, end) => text.slice(start, end),
  };
}

export function plainBwt(text) {
  const [sa, runs] = [naiveRows(text), naiveRuns(text)];
  const column = naiveBwt(text, sa);
  const { length, get, rank } = plainSequence(column);
  const tally = (start, end) => {
    const symbols = Uint32Array.from(new Set(column.slice(start, end).filter((symbol) => symbol >= 0))).sort();
    return { symbols, counts: symbols.map((symbol) => rank(symbol, end) - rank(symbol, start)) };
  };
  const search = (symbols) => {
    const rows = naiveRange(text, sa, symbols);
    return {
      ...rows,
      toehold: () => ({ run: 0, steps: text.length - sa[rows.start] }),
      prepend: (prefix) => search([...prefix, ...symbols]),
    };
  };
  const reachFrom = (matched) => (symbols, start, end) => {
    let stop = end;
    while (stop > start && search([...symbols.slice(stop - 1, end), ...matched]).end > 0) stop--;
    const longest = [...symbols.slice(stop, end), ...matched];
    return { ...search(longest), stop, reach: reachFrom(longest) };
  };
  return {
    length,
    runs: runs.length,
    get,
    rank,
    lf: (row) => sa.indexOf((sa[row] + length - 1) % length),
    psi: (row) => sa.indexOf((sa[row] + 1) % length),
    symbolCounts: () => tally(0, length),
    tally,
    extend({ start, end }, symbol) {
      const rows = sa.slice(start, end).filter((position) => text[position - 1] === symbol);
      const first = rows.length > 0 ? sa.indexOf(rows[0] - 1) : 0;
      const smaller = column.slice(start, end).filter((other) => other < symbol).length;
      return { start: first, end: first + rows.length, smaller };
    },
    search: (pattern) => search(toSymbols('pattern', pattern)),
    reach: reachFrom([]),
    extractBefore(row, count, skip = 0) {
      checkInteger('length', count, 0, sa[row] - skip);
      return text.slice(sa[row] - skip - count, sa[row] - skip);
    },
    extractAfter: (row, count) => text.slice(sa[row], sa[row] + count),
    toRuns: () => ({
      symbols: text.constructor.from(runs, ({ symbol }) => Math.max(0, symbol)),
      lengths: Uint32Array.from(runs, (run) => run.length),
      sentinelRun: runs.findIndex(({ symbol }) => symbol < 0),
    }),
    verify() {},
  };
}

/** It starts from the toehold and walks φ⁻¹, so it is right only if the suite's toeholds are. */
export function plainLocator(text) {
  const [sa, runs] = [naiveRows(text), naiveRuns(text)];
  const next = new Map(sa.map((position, row) => [position, sa[row + 1]]));
  return {
    open(rows) {
      const { run, steps } = rows.toehold();
      let position = runs[run].first - steps;
      return {
        fill(positions) {
          for (let i = 0; i < positions.length; i++, position = next.get(position)) positions[i] = position;
        },
      };
    },
  };
}
