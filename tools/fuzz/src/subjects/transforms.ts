import { buildRuns } from '@refrain/construction';
import type { Symbols } from '@refrain/core';
import { BlockBwt, type BwtRuns, invertRuns, MoveBwt, MoveTable, Rlbwt } from '@refrain/rlbwt';
import type { Draw } from '../draw.js';
import { type Queries, subject } from '../subject.js';
import { each, PAGED, TEXTS } from './inputs.js';
import { SEQUENCE } from './interfaces.js';

export function inverted(index: { toRuns(): BwtRuns }): Symbols {
  const [text = new Uint8Array(0)] = invertRuns(index.toRuns(), { chunkSize: 2 ** 20 });
  return text;
}

const drawLength = ({ length }: { length: number }, draw: Draw) => draw.below(Math.min(length, 60));

const BWT = {
  get: (bwt, draw) => bwt.get(draw.index()),
  rank: (bwt, draw) => bwt.rank(draw.symbol(), draw.edge()),
  lf: (bwt, draw) => bwt.lf(draw.index()),
  psi: (bwt, draw) => bwt.psi(draw.index()),
  symbolCounts: (bwt) => bwt.symbolCounts(),
  extend: (bwt, draw) => {
    const [start, end] = draw.range();
    return bwt.extend({ start, end }, draw.symbol());
  },
  count: (bwt, draw) => bwt.count(draw.pattern()),
  search: (bwt, draw) => bwt.search(draw.pattern()).prepend(draw.pattern()).toehold(),
  reach: (bwt, draw) => {
    const pattern = draw.pattern();
    return bwt.reach(pattern, ...draw.range(pattern.length)).toehold();
  },
  tally: (bwt, draw) => bwt.tally(...draw.range()),
  extractBefore: (bwt, draw) => bwt.extractBefore(draw.index(), drawLength(bwt, draw), drawLength(bwt, draw)),
  extractAfter: (bwt, draw) => bwt.extractAfter(draw.index(), drawLength(bwt, draw)),
  toRuns: (bwt) => bwt.toRuns(),
  verify: (bwt) => bwt.verify(),
} satisfies Queries<Rlbwt | MoveBwt | BlockBwt>;

const BATCHES = {
  countMany: (bwt, draw) => bwt.countMany(draw.patterns()),
  extractBlocks: (bwt, draw) =>
    bwt.extractBlocks(
      draw.list(3, () => draw.index()),
      drawLength(bwt, draw),
    ),
} satisfies Queries<Pick<MoveBwt | BlockBwt, 'length' | 'countMany' | 'extractBlocks'>>;

/** The runs of a^k b^k, whose BWT is b $ a^(k-1) b^(k-1) a. */
function twoLongRuns(k: number): BwtRuns {
  return { symbols: Uint8Array.of(98, 0, 97, 98, 97), lengths: Float64Array.of(1, 1, k - 1, k - 1, 1), sentinelRun: 1 };
}

/** `count` intervals of `width` positions, in the opposite order. */
function reversal(count: number, width: number): MoveTable {
  const starts = Array.from({ length: count }, (_, i) => i * width);
  return MoveTable.from(count * width, starts, [...starts].reverse());
}

export const TRANSFORM_SUBJECTS = [
  subject(MoveTable, {
    samples: () => [reversal(1, 1), reversal(50, 7), reversal(40, 2 ** 28)],
    queries: {
      get: (table, draw) => table.get(draw.index()),
      rowOf: (table, draw) => table.rowOf(draw.index()),
      startOf: (table, draw) => table.startOf(draw.index(table.rows + 1)),
      fillParts: (table, draw) =>
        table.fillParts(new Float64Array(50), [{ start: 0, interval: draw.index(table.rows), offset: 0 }]),
      sources: (table) => table.sources([0]),
      cursor: (table, draw) => table.cursor(draw.index(), draw.index(table.rows)).fill(new Float64Array(50)),
      fillAll: (table, draw) =>
        table.fillAll(
          draw.list(3, () => table.cursor(draw.index())),
          draw.list(3, () => new (table.length < 2 ** 32 ? Uint32Array : Float64Array)(draw.below(50))),
        ),
    },
  }),
  subject(Rlbwt, {
    samples: () => TEXTS.map((text) => Rlbwt.from(buildRuns(text))),
    textOf: inverted,
    queries: {
      ...SEQUENCE,
      ...BWT,
      sentinelRow: (bwt) => bwt.sentinelRow,
      runOf: (bwt, draw) => bwt.runOf(draw.index()),
      startOf: (bwt, draw) => bwt.startOf(draw.index(bwt.runs + 1)),
    },
    walks: ['toRuns', 'verify'],
  }),
  subject(MoveBwt, {
    samples: () => each(TEXTS, [2, 16], (text, balance) => MoveBwt.from(buildRuns(text), { balance })),
    textOf: inverted,
    queries: {
      ...BWT,
      ...BATCHES,
      cursor: (bwt, draw) => bwt.cursor(draw.index()).fill(new Float64Array(50)),
      searchBetween: (bwt, draw) => bwt.searchBetween(draw.symbol(), draw.symbol()).prepend(draw.pattern()).toehold(),
      footholdNear: (bwt, draw) => bwt.footholdNear(draw.index(), draw.below(20)),
    },
    walks: ['toRuns', 'verify'],
  }),
  subject(BlockBwt, {
    samples: () =>
      [...[...TEXTS, PAGED].map((text) => buildRuns(text)), twoLongRuns(2 ** 17), twoLongRuns(2 ** 33)].map((runs) =>
        BlockBwt.from(runs),
      ),
    textOf: (bwt) => bwt.extractBefore(0, Math.min(bwt.length - 1, 2 ** 15)),
    queries: {
      ...BWT,
      ...BATCHES,
      search: (bwt, draw) => bwt.search(draw.pattern()).prepend(draw.pattern()),
      reach: (bwt, draw) => {
        const pattern = draw.pattern();
        return bwt.reach(pattern, ...draw.range(pattern.length));
      },
      toehold: BWT.search,
      lfMany: (bwt, draw) =>
        bwt.lfMany(
          Float64Array.from(draw.list(70, () => draw.index())),
          draw.oneIn(2) ? new Uint8Array(70) : undefined,
        ),
      prependRanks: (bwt, draw) =>
        bwt.prependRanks(
          Uint32Array.from(draw.list(70, () => draw.symbol())),
          Float64Array.from(draw.list(70, () => draw.edge())),
        ),
      runChunks: (bwt) => bwt.runChunks(),
    },
    walks: ['toehold', 'runChunks', 'toRuns', 'verify'],
  }),
];
