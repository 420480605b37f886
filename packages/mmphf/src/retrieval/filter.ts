import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { salted } from '../keys/bit-key.js';
import type { Fingerprints } from '../keys/seeds.js';
import { Entries, Ribbon } from './ribbon.js';

/**
 * Approximate membership: a ribbon that maps each member to a hash of itself. The rate of false positives is 2^−bits.
 */
export class Filter extends Structure {
  readonly bits: number;

  private constructor(
    private readonly hashes: Ribbon,
    private readonly salt: number,
  ) {
    super();
    this.bits = hashes.width;
  }

  static from({ highs, lows }: Fingerprints, bits: number, salt: number): Filter {
    const count = bits > 0 ? highs.length : 0;
    const entries = new Entries(count);
    for (let i = 0; i < count; i++) entries.add(highs[i], lows[i], salted(highs[i], lows[i], salt) >>> (32 - bits));
    return new Filter(Ribbon.from(entries, bits), salt);
  }

  mayHold(high: number, low: number): boolean {
    return this.bits === 0 || this.hashes.get(high, low) === ((salted(high, low, this.salt) >>> (32 - this.bits)) | 0);
  }

  toRecord(): StructureRecord {
    return { kind: 'RibbonFilter', version: 1, fields: { hashes: this.hashes, salt: this.salt } };
  }

  static fromRecord(record: RecordReader): Filter {
    record.expect('RibbonFilter', 1);
    return new Filter(Ribbon.fromRecord(record.record('hashes')), record.integer('salt', 0, 255));
  }
}
