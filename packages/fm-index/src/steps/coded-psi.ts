// Ψ as Sadakane's compressed suffix array keeps it (BN §2.3). It rises within the rows of a code, and by small gaps where
// the text is predictable. Each block of 32 rows has its first value in full, then 31 gaps modulo the number of rows.
// A gap of w bits is in Elias's δ code, from the lowest bit up, where w has z + 1 bits:
//
//   │ z zeros │ 1 │ the low z bits of w │ the low w − 1 bits of the gap │       so a gap of 1 is a single one
import { EliasFano, paddedWordsFor, readWord, writeField } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { firstWhere, highestBit, lowestBit, withRoom } from '@refrain/core/toolkit';
import type { Source } from '../source.js';
import type { FirstColumn } from './first-column.js';
import type { Steps } from './steps.js';

const BLOCK_SHIFT = 5;
const BLOCK_ROWS = 32;
const MAX_CODE_BITS = 39;

const blocksFor = (length: number) => (length >>> BLOCK_SHIFT) + 1;

/** Writes the code of `gap` at `bit`, and gives the position after it. */
function writeGap(words: Int32Array, bit: number, gap: number): number {
  const lowBits = highestBit(gap);
  const zeros = highestBit(lowBits + 1);
  writeField(words, bit + zeros, ((lowBits + 1 - (1 << zeros)) << 1) | 1);
  writeField(words, bit + 2 * zeros + 1, gap - (1 << lowBits));
  return bit + 2 * zeros + 1 + lowBits;
}

export class CodedPsi extends Structure implements Steps {
  readonly order = 0;

  private constructor(
    readonly first: FirstColumn,
    private readonly heads: PackedArray,
    /** Where the gaps of each block start; then where they all end. */
    private readonly offsets: EliasFano,
    private readonly gaps: Int32Array,
  ) {
    super();
  }

  static from({ psi, length }: Source, first: FirstColumn): CodedPsi {
    const heads = new Uint32Array(blocksFor(length)).map((_, block) => psi[block * BLOCK_ROWS]);
    const offsets = new Float64Array(heads.length + 1);
    let words = new Int32Array(0);
    let bit = 0;
    for (let block = 0; block < heads.length; offsets[++block] = bit) {
      words = withRoom(words, paddedWordsFor(bit + BLOCK_ROWS * MAX_CODE_BITS));
      for (let row = block * BLOCK_ROWS + 1; row < psi.length && row % BLOCK_ROWS !== 0; row++) {
        bit = writeGap(words, bit, psi[row] - psi[row - 1] + (psi[row] < psi[row - 1] ? psi.length : 0));
      }
    }
    return new CodedPsi(first, PackedArray.from(heads), EliasFano.from(offsets), words.slice(0, paddedWordsFor(bit)));
  }

  psi(row: number): number {
    const { gaps } = this;
    const rows = this.first.length + 1;
    let value = this.heads.get(row >>> BLOCK_SHIFT);
    let bit = this.offsets.get(row >>> BLOCK_SHIFT);
    for (let left = row & (BLOCK_ROWS - 1); left > 0; ) {
      const word = readWord(gaps, bit);
      if (word & 1) {
        const ones = lowestBit(~word | (1 << left));
        value += ones;
        bit += ones;
        left -= ones;
      } else {
        const zeros = lowestBit(word);
        const lowBits = (1 << zeros) + ((word >>> (zeros + 1)) & ~(-1 << zeros)) - 1;
        bit += 2 * zeros + 1;
        value += (1 << lowBits) | (readWord(gaps, bit) & ~(-1 << lowBits));
        bit += lowBits;
        left--;
      }
      if (value >= rows) value -= rows;
    }
    return value;
  }

  backward(code: number, rows: Uint32Array): void {
    const end = this.first.start(code + 1);
    rows[0] = this.firstReaching(rows[0], this.first.start(code), end);
    rows[1] = this.firstReaching(rows[1], rows[0], end);
  }

  /** The first row in [start, end), over which Ψ rises, whose Ψ is at least `value`; or `end`. */
  private firstReaching(value: number, start: number, end: number): number {
    return firstWhere(start, end, (row) => this.psi(row) >= value);
  }

  toRecord(): StructureRecord {
    return { kind: 'CodedPsi', version: 1, fields: { heads: this.heads, offsets: this.offsets, gaps: this.gaps } };
  }

  static fromRecord(record: RecordReader, first: FirstColumn): CodedPsi {
    const heads = PackedArray.fromRecord(record.expect('CodedPsi', 1).record('heads'));
    const offsets = EliasFano.fromRecord(record.record('offsets'));
    record.check(heads.length === blocksFor(first.length) && offsets.length === heads.length + 1, 'blocks');
    return new CodedPsi(
      first,
      heads,
      offsets,
      record.array('gaps', Int32Array, paddedWordsFor(offsets.get(heads.length))),
    );
  }
}
