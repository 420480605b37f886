// Functions of more than 32 keys. One of n keys cuts its range into n equal cells, and a key that shares its cell stores
// its rank there. Crowded cells, where that would take more than 10 bits, share one longest-common-prefix hash.
//
//   headers       for each function: the cells before it, its least key, the length of its range; then all cells
//   unary         for each cell a one, then a zero for each of its keys; then a last one
//   crowded       (function, key) → its rank among the keys of all crowded cells
//   crowdStarts   crowded cell → that rank for its first key
import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { BitKey } from '../keys/bit-key.js';
import type { KeySource } from '../keys/key-set.js';
import { hashKeys } from '../keys/seeds.js';
import { LcpRanker } from '../monotone/lcp-ranker.js';
import { LocalRanks, MAX_CELL_KEYS } from '../retrieval/local-ranks.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';
import { pairsOf } from './pairs.js';

const HEADER_FIELDS = 3;

function cellOf(offset: number, span: number, cells: number): number {
  return Math.max(0, Math.min(cells - 1, Math.floor((offset * cells) / (span + 1)))) | 0;
}

function buildCrowds(pairs: KeySource, sizes: Uint32Array, seed: number): [LcpRanker, Ribbon] {
  const members = new Uint32Array(sizes.reduce((sum, size) => sum + (size > MAX_CELL_KEYS ? size : 0), 0));
  const starts = new Entries();
  const key = new BitKey(seed);
  for (let cell = 0, first = 0, length = 0; cell < sizes.length; first += sizes[cell++]) {
    if (sizes[cell] <= MAX_CELL_KEYS) continue;
    key.setInteger(cell);
    key.hash();
    starts.add(key.high, key.low, length);
    for (let i = 0; i < sizes[cell]; i++) members[length++] = first + i;
  }
  const crowd: KeySource = { length: members.length, read: (i, into) => pairs.read(members[i], into) };
  return [LcpRanker.from(hashKeys(crowd, seed)), Ribbon.from(starts)];
}

export class LargeFunctions extends Structure {
  private constructor(
    private readonly headers: PackedArray,
    private readonly unary: BitVector,
    private readonly localRanks: LocalRanks,
    private readonly crowded: LcpRanker,
    private readonly crowdStarts: Ribbon,
  ) {
    super();
  }

  /** Holds the functions numbered `chosen`. */
  static from(keys: ArrayLike<number>, starts: ArrayLike<number>, chosen: number[], seed: number): LargeFunctions {
    const pairs = pairsOf(keys, starts, chosen);
    const headers = new Float64Array(HEADER_FIELDS * chosen.length + 1);
    const sizes = new Uint32Array(pairs.length);
    let before = 0;
    chosen.forEach((index, place) => {
      const [start, end] = [starts[index], starts[index + 1]];
      const span = keys[end - 1] - keys[start];
      headers.set([before, keys[start], span], HEADER_FIELDS * place);
      for (let i = start; i < end; i++) sizes[before + cellOf(keys[i] - keys[start], span, end - start)]++;
      before += end - start;
    });
    headers[headers.length - 1] = before;
    const ones = new Uint32Array(sizes.length + 1);
    for (let cell = 0; cell < sizes.length; cell++) ones[cell + 1] = ones[cell] + sizes[cell] + 1;
    return new LargeFunctions(
      PackedArray.from(headers),
      BitVector.fromPositions(2 * sizes.length + 1, ones, { engine: 'javascript' }),
      LocalRanks.from(hashKeys(pairs, seed), sizes),
      ...buildCrowds(pairs, sizes, seed),
    );
  }

  /** The rank of `key` in the function at `place` among those held. `pair` has the function's index and the key. */
  rank(place: number, key: number, pair: BitKey): number {
    const { headers, unary } = this;
    const header = HEADER_FIELDS * place;
    const before = headers.get(header);
    const cells = headers.get(header + HEADER_FIELDS) - before;
    const cell = before + cellOf(key - headers.get(header + 1), headers.get(header + 2), cells);
    const start = unary.select1(cell);
    const size = unary.nextOne(start + 1) - start - 1;
    let rank = start - cell - before;
    if (size > 1) pair.hash();
    if (size <= MAX_CELL_KEYS) rank += this.localRanks.get(pair.high, pair.low, size);
    else {
      rank += this.crowded.rank(pair);
      pair.setInteger(cell);
      pair.hash();
      rank -= this.crowdStarts.get(pair.high, pair.low);
    }
    return Math.max(0, Math.min(rank, cells - 1));
  }

  toRecord(): StructureRecord {
    const { headers, unary, localRanks, crowded, crowdStarts } = this;
    return { kind: 'LargeMonotoneHashes', version: 1, fields: { headers, unary, localRanks, crowded, crowdStarts } };
  }

  static fromRecord(record: RecordReader): LargeFunctions {
    record.expect('LargeMonotoneHashes', 1);
    const headers = PackedArray.fromRecord(record.record('headers'));
    const unary = BitVector.fromRecord(record.record('unary'), { engine: 'javascript' });
    record.check(headers.length % HEADER_FIELDS === 1, 'headers');
    record.check(unary.ones === headers.get(headers.length - 1) + 1 && unary.length === 2 * unary.ones - 1, 'unary');
    return new LargeFunctions(
      headers,
      unary,
      LocalRanks.fromRecord(record.record('localRanks')),
      LcpRanker.fromRecord(record.record('crowded')),
      Ribbon.fromRecord(record.record('crowdStarts')),
    );
  }
}
