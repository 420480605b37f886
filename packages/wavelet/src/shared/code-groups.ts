import type { Field, Integers, RecordReader, Structure } from '@refrain/core';
import { damaged, MAX_ARRAY_LENGTH } from '@refrain/core/toolkit';
import { WaveletMatrix } from '../matrix/wavelet-matrix.js';

/** Codes get look-up tables if they are few, or if the sequence is so long that the tables add little. */
const ALWAYS_TABLED = 256;
const MIN_LENGTH_PER_TABLED_CODE = 1024;

/** A forged length must not call for tables far larger than the file. */
const MAX_LENGTH_PER_STORED_BYTE = 2 ** 14;

export function wrongGroup(): Error {
  return damaged('its symbols do not fit their groups');
}

/**
 * Sorts the codes of an alphabet into a few groups, and numbers them within each: the Huffman codes of one length, or
 * the symbols of similar frequency. It is the sequence of the codes' groups, on which an offset is a rank.
 */
export class CodeGroups {
  /** Whether `locate` and `codeAt` read tables. The owner may then keep tables by code too. */
  readonly tabled: boolean;
  /** How many codes lie in the groups before each. */
  private readonly firsts: Uint32Array;
  private readonly groupTable: Uint8Array;
  private readonly offsetTable: Uint32Array;
  private readonly codeTable: Uint32Array;

  private constructor(
    readonly groups: WaveletMatrix,
    groupCount: number,
    sequenceLength: number,
  ) {
    const codes = groups.length;
    this.firsts = new Uint32Array(groupCount + 1).map((_, group) => groups.rangeCount(0, codes, 0, group));
    this.tabled = codes <= Math.max(ALWAYS_TABLED, sequenceLength / MIN_LENGTH_PER_TABLED_CODE);
    this.groupTable = new Uint8Array(this.tabled ? codes : 0).map((_, code) => groups.get(code));
    const seen = new Uint32Array(groupCount);
    this.offsetTable = Uint32Array.from(this.groupTable, (group) => seen[group]++);
    this.codeTable = new Uint32Array(this.groupTable.length);
    const fits = (count: number, group: number) =>
      this.tabled ? count === this.sizeOf(group) : this.sizeOf(group) >= 0;
    if (!seen.every(fits)) throw wrongGroup();
    for (const [code, group] of this.groupTable.entries()) {
      this.codeTable[this.firsts[group] + this.offsetTable[code]] = code;
    }
  }

  static from(groupOfCode: Uint8Array, groupCount: number, sequenceLength: number): CodeGroups {
    return new CodeGroups(WaveletMatrix.from(groupOfCode), groupCount, sequenceLength);
  }

  get codes(): number {
    return this.groups.length;
  }

  sizeOf(group: number): number {
    return this.firsts[group + 1] - this.firsts[group];
  }

  /** Writes the group of `code` to `pair[0]`, and its offset in the group to `pair[1]`. */
  locate(code: number, pair: Integers): void {
    if (this.tabled) {
      pair[0] = this.groupTable[code];
      pair[1] = this.offsetTable[code];
    } else {
      this.groups.getAndRank(code, pair);
      if (pair[0] >= this.firsts.length - 1) throw wrongGroup();
    }
  }

  codeAt(group: number, offset: number): number {
    return this.tabled ? (this.codeTable[this.firsts[group] + offset] ?? 0) : this.groups.select(group, offset);
  }

  derived(): Record<string, Field> {
    return { groupFirsts: this.firsts, groupOf: this.groupTable, offsetOf: this.offsetTable, codeAt: this.codeTable };
  }

  /** The groups in field `name` of their owner's record, and the length of the sequence that its `parts` hold. */
  static read(
    owner: RecordReader,
    name: string,
    groupCount: number,
    parts: readonly Structure[],
  ): { groups: CodeGroups; length: number } {
    const length = owner.integer('length', 0, MAX_ARRAY_LENGTH);
    const matrix = WaveletMatrix.fromRecord(owner.record(name));
    const codes = matrix.length;
    const inGroups = matrix.rangeCount(0, codes, 0, groupCount);
    owner.check(inGroups === codes && codes <= length && (codes > 0 || length === 0), name);
    const credible = MAX_LENGTH_PER_STORED_BYTE * parts.reduce((sum, part) => sum + part.byteLength, 0);
    return { groups: new CodeGroups(matrix, groupCount, Math.min(length, credible)), length };
  }
}
