import { type BuildControl, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { checkInteger } from '@refrain/core/toolkit';
import { Filter } from '../retrieval/filter.js';
import { BitKey, SIGNATURE_SALT } from './bit-key.js';
import { byteStringError, isByteString, type Key, type KeyType, MAX_KEYS, readByteString } from './key-set.js';
import { type HashedKeys, MAX_SEEDS } from './seeds.js';

/** What every build in this package takes. */
export interface HashOptions extends BuildControl {
  /**
   * From 0 (the default) to 32 more bits a key. A key that is not in the set then gives −1, except with probability
   * 2^−bits.
   */
  readonly signatureBits?: number;
}

export function signatureBitsOf({ signatureBits = 0 }: HashOptions): number {
  checkInteger('signatureBits', signatureBits, 0, 32);
  return signatureBits;
}

/** The key of the query that is running. */
export const query = /* @__PURE__ */ new BitKey();

/**
 * Where every query starts: it checks the key, hashes it, and rejects it if its signature shows that it is not in the
 * set.
 */
export class KeyGate extends Structure {
  private readonly integers: boolean;

  private constructor(
    readonly length: number,
    private readonly type: KeyType,
    readonly seed: number,
    private readonly signatures: Filter,
  ) {
    super();
    this.integers = type === 'integers';
  }

  static from(hashed: HashedKeys, type: KeyType, signatureBits: number): KeyGate {
    return new KeyGate(hashed.keys.length, type, hashed.seed, Filter.from(hashed, signatureBits, SIGNATURE_SALT));
  }

  get hasSignatures(): boolean {
    return this.signatures.bits > 0;
  }

  /** Leaves `key` and its fingerprint in `query`. Returns false if the key is certainly not in the set. */
  admit(key: Key): boolean {
    // An empty set has no type of key.
    if (this.integers && (this.length > 0 || !isByteString(key))) {
      checkInteger('key', key as number);
      query.setInteger(key as number);
    } else if (isByteString(key)) readByteString(key, query);
    else throw byteStringError('key', key);
    return this.admitQuery();
  }

  /** As `admit`, for the key that is in `query` already. */
  admitQuery(): boolean {
    query.seed = this.seed;
    query.hash();
    return this.length > 0 && this.signatures.mayHold(query.high, query.low);
  }

  toRecord(): StructureRecord {
    const { length, type, seed, signatures } = this;
    return { kind: 'KeyGate', version: 1, fields: { length, type, seed, signatures } };
  }

  static fromRecord(record: RecordReader): KeyGate {
    record.expect('KeyGate', 1);
    const type = record.string('type');
    record.check(type === 'integers' || type === 'bytes', 'type');
    return new KeyGate(
      record.integer('length', 0, MAX_KEYS),
      type as KeyType,
      record.integer('seed', 0, MAX_SEEDS - 1),
      Filter.fromRecord(record.record('signatures')),
    );
  }
}
