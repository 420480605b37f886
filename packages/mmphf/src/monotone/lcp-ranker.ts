// Longest-common-prefix bucketing (Belazzougui, Boldi, Pagh and Vigna 2009). Sorted keys are cut into buckets, and no
// two buckets have the same longest common prefix. So a key needs only the length of that prefix to find its bucket.
//
//   places    key → │ index into depths │ offset in the bucket: 4 bits │
//   depths    the distinct lengths of the buckets' prefixes
//   buckets   prefix → bucket
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { BitKey, MAX_KEY_BITS } from '../keys/bit-key.js';
import type { HashedKeys } from '../keys/seeds.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';

const OFFSET_BITS = 4;
const BUCKET_KEYS = 16;

/**
 * How far a bucket's prefix can reach past the end of one of its keys. It does so only along zeros that a longer key
 * has too, and no key has this many in a row.
 */
const MAX_OVERHANG = 128;

/** Ranks in O(log log u) bits a key and two look-ups. */
export class LcpRanker extends Structure {
  private constructor(
    private readonly places: Ribbon,
    private readonly depths: Int32Array,
    private readonly buckets: Ribbon,
  ) {
    super();
  }

  static from(hashed: HashedKeys): LcpRanker {
    const { keys, seed } = hashed;
    const depthIndexes = new Int32Array(Math.ceil(keys.length / BUCKET_KEYS));
    const indexOfDepth = new Map<number, number>();
    const buckets = new Entries(depthIndexes.length);
    const key = new BitKey(seed);
    const other = new BitKey();
    for (let bucket = 0; bucket < depthIndexes.length; bucket++) {
      const first = bucket * BUCKET_KEYS;
      const last = Math.min(first + BUCKET_KEYS, keys.length) - 1;
      keys.read(last, key);
      keys.read(Math.max(0, Math.min(first, last - 1)), other);
      // A key that is alone in the last bucket takes the shortest prefix that no other key has.
      const depth = last === 0 ? 0 : key.commonBits(other) + (first === last ? 1 : 0);
      const index = indexOfDepth.get(depth) ?? indexOfDepth.size;
      indexOfDepth.set(depth, index);
      depthIndexes[bucket] = index;
      key.hashPrefix(depth);
      buckets.add(key.high, key.low, bucket);
    }
    const places = Ribbon.over(hashed, (i) => (depthIndexes[i >>> OFFSET_BITS] << OFFSET_BITS) | (i % BUCKET_KEYS));
    return new LcpRanker(places, Int32Array.from(indexOfDepth.keys()), Ribbon.from(buckets));
  }

  /** The rank of `key`, which has been hashed. For a key outside the set it is not negative, but may be too large. */
  rank(key: BitKey): number {
    const place = this.places.get(key.high, key.low);
    const index = place >>> OFFSET_BITS;
    if (index >= this.depths.length || this.depths[index] > key.length + MAX_OVERHANG) return 0;
    key.hashPrefix(this.depths[index]);
    return (this.buckets.get(key.high, key.low) >>> 0) * BUCKET_KEYS + (place & (BUCKET_KEYS - 1));
  }

  toRecord(): StructureRecord {
    const { places, depths, buckets } = this;
    return { kind: 'LcpRanker', version: 1, fields: { places, depths, buckets } };
  }

  static fromRecord(record: RecordReader): LcpRanker {
    record.expect('LcpRanker', 1);
    const depths = record.array('depths', Int32Array);
    record.check(
      depths.every((depth) => depth >= 0 && depth < MAX_KEY_BITS),
      'depths',
    );
    const places = Ribbon.fromRecord(record.record('places'));
    return new LcpRanker(places, depths, Ribbon.fromRecord(record.record('buckets')));
  }
}
