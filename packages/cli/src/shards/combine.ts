// Prints what one index would, from the shares of all shards. It holds the rows of one pattern at a time, or fewer.
import { maximalAmong } from '@refrain/collection';
import { COUNT_COLUMNS } from '../commands/count.js';
import { MEM_COLUMNS, POSITIONS } from '../commands/mem.js';
import { MS_COLUMNS } from '../commands/ms.js';
import { Output } from '../output.js';
import { Table } from '../table.js';
import { type ShareHeader, ShareReader } from './share.js';

/** Prints the rows of the next pattern, and yields whenever the output is full. */
type Combiner = (shares: readonly ShareReader[]) => Iterable<void>;
type CombinerFor = (output: Output, flags: ShareHeader['flags']) => Combiner;

interface MatchRow {
  readonly read: string;
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly positions?: Record<string, string | number>[];
}

const NEWLINE = 0x0a;
const OTHER_PATTERNS = 'answers other patterns than the first share';

const labelFrom = (latin1: string) => Buffer.from(latin1, 'latin1');
const sumOfCounts = (rows: readonly { count: number }[]) => rows.reduce((sum, { count }) => sum + count, 0);

/** The one row that each share has for the next pattern. */
function rowOfEach<Row extends object>(shares: readonly ShareReader[], label: keyof Row): Row[] {
  const rows = shares.map((share) => share.records<Row>()[0]);
  const odd = rows.findIndex((row) => row === undefined || row[label] !== rows[0][label]);
  if (odd >= 0) throw shares[odd].invalid(OTHER_PATTERNS);
  return rows;
}

/** Documents lie in one shard each, so their rows follow each other. */
const joining: CombinerFor = (output, { limit = Number.POSITIVE_INFINITY }) =>
  function* (shares) {
    let printed = 0;
    for (const share of shares) {
      for (const row of share.rows()) {
        if (printed++ >= limit) continue;
        output.bytes(row);
        output.byte(NEWLINE);
        if (output.full) yield;
      }
    }
  };

const counts: CombinerFor = (output, flags) => {
  const table = new Table(output, COUNT_COLUMNS, flags);
  return function* (shares) {
    const rows = rowOfEach<{ pattern: string; count: number }>(shares, 'pattern');
    table.row(labelFrom(rows[0].pattern), sumOfCounts(rows));
    if (output.full) yield;
  };
};

const statistics: CombinerFor = (output, flags) => {
  const table = new Table(output, MS_COLUMNS, flags);
  return function* (shares) {
    const rows = rowOfEach<{ read: string; lengths: number[] }>(shares, 'read');
    const longest = new Uint32Array(rows[0].lengths.length);
    for (const { lengths } of rows)
      for (let i = 0; i < longest.length; i++) longest[i] = Math.max(longest[i], lengths[i]);
    table.cells(0, [labelFrom(rows[0].read)]);
    table.integers(1, longest);
    table.endRow();
    if (output.full) yield;
  };
};

const matches: CombinerFor = (output, flags) => {
  const table = new Table(output, MEM_COLUMNS, flags);
  return function* (shares) {
    for (const group of maximalAmong(shares.flatMap((share) => share.records<MatchRow>()))) {
      const [{ read, start, end }] = group;
      table.cells(0, [labelFrom(read), start, end, sumOfCounts(group)]);
      const places = group.flatMap(({ positions = [] }) => positions);
      if (flags.positions !== undefined) table.records(POSITIONS, places.slice(0, flags.positions));
      table.endRow();
      if (output.full) yield;
    }
  };
};

const COMBINERS: Readonly<Record<string, CombinerFor>> = { count: counts, ms: statistics, mem: matches };

/** Checks that sorted shares are those of one query, one from each shard. */
function checkSet(shares: readonly ShareReader[]): void {
  // The flags are in the order in which they were typed.
  const queryOf = ({ header }: ShareReader) =>
    JSON.stringify({ ...header, shard: undefined, flags: Object.entries(header.flags ?? {}).sort() });
  for (const [i, share] of shares.entries()) {
    const { shard, shards } = share.header;
    if (queryOf(share) !== queryOf(shares[0])) throw share.invalid(`answers another query than ${shares[0].path}`);
    if (shards !== shares.length) throw share.invalid(`is one of ${shards} shares, not of ${shares.length}`);
    if (i > 0 && shard === shares[i - 1].header.shard)
      throw share.invalid(`is from the same shard as ${shares[i - 1].path}`);
  }
}

export async function combineShares(paths: readonly string[]): Promise<void> {
  const shares = paths.map((path) => new ShareReader(path)).sort((a, b) => a.header.shard - b.header.shard);
  checkSet(shares);
  const { command, flags } = shares[0].header;
  const output = new Output();
  const combine = (COMBINERS[command] ?? joining)(output, flags);
  for (;;) {
    const { ended } = shares[0];
    const odd = shares.find((share) => share.ended !== ended);
    if (odd) throw odd.invalid(OTHER_PATTERNS);
    if (ended) break;
    for (const _ of combine(shares)) await output.flush();
  }
  await output.flush();
}
