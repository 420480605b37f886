// Bucketing with a z-fast trie as the distributor (Belazzougui, Boldi, Pagh and Vigna 2009; BN §3). A key leaves the
// trie of the delimiters on the edge to some subtree, and lies either just left or just right of all its leaves.
//
//   trie       key → the depth of the node above that edge
//   mistakes   the same, for the keys that mislead the trie
//   nodes      a node's string → its number from left to right
//   sizes      running sums of the number of nodes to the left and to the right below each node
//   places     key → │ right of the subtree: 1 bit │ offset in the bucket: 4 bits │
//
// Only `places` has an entry for every key. The rest takes O(log log u) bits a bucket.
import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { BitKey, MISTAKE_SALT } from '../keys/bit-key.js';
import { type Fingerprints, type HashedKeys, hashKeys } from '../keys/seeds.js';
import { Filter } from '../retrieval/filter.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';
import { LcpRanker } from './lcp-ranker.js';
import { BUCKET_KEYS, DelimiterTrie, OFFSET_BITS, ZFastTrie } from './z-fast-trie.js';

function numberNodes(delimiters: DelimiterTrie, seed: number): LcpRanker {
  const read = (node: number, into: BitKey) => {
    delimiters.readLeaf(node, into);
    into.cutAndMark(delimiters.depths[node]);
  };
  return LcpRanker.from(hashKeys({ length: delimiters.nodes, read }, seed));
}

function runningSums(values: Int32Array): EliasFano {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return EliasFano.from(sums);
}

/** Ranks in O(log log u) look-ups and, with buckets of about log log u keys, O(log log log u) bits a key. */
export class ZFastRanker extends Structure {
  private constructor(
    private readonly trie: ZFastTrie,
    private readonly mistakes: Exceptions,
    private readonly nodes: LcpRanker,
    private readonly sizes: EliasFano,
    private readonly places: Ribbon,
  ) {
    super();
  }

  static from(hashed: HashedKeys): ZFastRanker {
    const { keys, seed } = hashed;
    const delimiters = new DelimiterTrie(keys);
    const trie = ZFastTrie.from(delimiters, seed);
    const corrections = new Int32Array(keys.length).fill(-1);
    const places = new Uint8Array(keys.length);
    const key = new BitKey(seed);
    for (let i = 0; i < keys.length && delimiters.nodes > 0; i++) {
      keys.read(i, key);
      const node = delimiters.deepestAbove(key, i);
      const depth = delimiters.depths[node];
      if (trie.search(key) !== depth) corrections[i] = depth;
      const lastLeaf = key.bit(depth) === 0 ? node : node + 1 + delimiters.sizes[2 * node + 1];
      places[i] = (i >>> OFFSET_BITS === lastLeaf ? BUCKET_KEYS : 0) | (i % BUCKET_KEYS);
    }
    return new ZFastRanker(
      trie,
      Exceptions.from(hashed, corrections),
      numberNodes(delimiters, seed),
      runningSums(delimiters.sizes),
      Ribbon.over(hashed, (i) => places[i]),
    );
  }

  /** The rank of `key`, which has been hashed and is overwritten. For a key outside the set it may be out of range. */
  rank(key: BitKey): number {
    const place = this.places.get(key.high, key.low);
    const corrected = this.mistakes.get(key.high, key.low);
    const depth = Math.min(corrected < 0 ? this.trie.search(key) : corrected, key.length);
    const side = key.bit(depth);
    key.cutAndMark(depth);
    key.hash();
    const node = this.nodes.rank(key);
    let bucket = node;
    // Right of the left subtree and left of the right one are the same place: the node's own bucket.
    if (side === place >>> OFFSET_BITS && 2 * node + 2 < this.sizes.length) {
      const distance = 1 + this.sizes.get(2 * node + side + 1) - this.sizes.get(2 * node + side);
      bucket += side === 0 ? -distance : distance;
    }
    return bucket * BUCKET_KEYS + (place & (BUCKET_KEYS - 1));
  }

  toRecord(): StructureRecord {
    const { trie, mistakes, nodes, sizes, places } = this;
    return { kind: 'ZFastRanker', version: 1, fields: { trie, mistakes, nodes, sizes, places } };
  }

  static fromRecord(record: RecordReader): ZFastRanker {
    record.expect('ZFastRanker', 1);
    return new ZFastRanker(
      ZFastTrie.fromRecord(record.record('trie')),
      Exceptions.fromRecord(record.record('mistakes')),
      LcpRanker.fromRecord(record.record('nodes')),
      EliasFano.fromRecord(record.record('sizes')),
      Ribbon.fromRecord(record.record('places')),
    );
  }
}

const FILTER_BITS = 6;

/**
 * Values for a few keys of a set, in far less than a bit for each of the others: a filter rejects most other keys, and
 * each key that passes it stores one bit that says whether it is an exception.
 */
class Exceptions extends Structure {
  private constructor(
    private readonly suspects: Filter,
    private readonly verdicts: Ribbon,
    private readonly values: Ribbon,
  ) {
    super();
  }

  /** Key i is an exception unless `values[i]` is −1. */
  static from({ highs, lows }: Fingerprints, values: Int32Array): Exceptions {
    const isException = (_: number, i: number) => values[i] >= 0;
    const few = { highs: highs.filter(isException), lows: lows.filter(isException) };
    const suspects = Filter.from(few, FILTER_BITS, MISTAKE_SALT);
    const verdicts = new Entries();
    for (let i = 0; i < values.length; i++) {
      if (suspects.mayHold(highs[i], lows[i])) verdicts.add(highs[i], lows[i], values[i] >= 0 ? 1 : 0);
    }
    const theirs = values.filter(isException);
    return new Exceptions(
      suspects,
      Ribbon.from(verdicts),
      Ribbon.over(few, (i) => theirs[i]),
    );
  }

  /** The value of an exception, and −1 for any other key of the set. */
  get(high: number, low: number): number {
    return this.suspects.mayHold(high, low) && this.verdicts.get(high, low) === 1 ? this.values.get(high, low) : -1;
  }

  toRecord(): StructureRecord {
    const { suspects, verdicts, values } = this;
    return { kind: 'HashExceptions', version: 1, fields: { suspects, verdicts, values } };
  }

  static fromRecord(record: RecordReader): Exceptions {
    record.expect('HashExceptions', 1);
    return new Exceptions(
      Filter.fromRecord(record.record('suspects')),
      Ribbon.fromRecord(record.record('verdicts')),
      Ribbon.fromRecord(record.record('values')),
    );
  }
}
