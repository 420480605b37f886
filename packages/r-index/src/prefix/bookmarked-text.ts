import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import {
  type BuildControl,
  PackedArray,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import { checkIndex, checkInteger, checkIntegers, report, sortedOrder, toSymbols } from '@refrain/core/toolkit';
import type { BwtRuns, MoveCursor } from '@refrain/rlbwt';
import { codeRuns, PsiTable } from '@refrain/rlbwt/toolkit';

export interface DecompressOptions {
  /** The bookmark to start from. The start of the text by default. */
  readonly bookmark?: number;
  /** The most symbols in one chunk: 65,536 by default. */
  readonly chunkSize?: number;
}

const SYMBOLS_PER_REPORT = 2 ** 20;

/** Reads the whole text once, and notes the interval of Ψ and the offset in it at each of `positions`. */
function findMarks(psi: PsiTable, positions: PackedArray, control: BuildControl) {
  const length = psi.table.length - 1;
  const intervals = new Uint32Array(positions.length);
  const offsets = new Uint32Array(positions.length);
  const cursor = psi.start();
  let at = 0;
  const goTo = (position: number) => {
    while (at < position) {
      if (at % SYMBOLS_PER_REPORT === 0) report(control, 'placing bookmarks', at, length);
      at += psi.read(cursor, Math.min(position - at, SYMBOLS_PER_REPORT - (at % SYMBOLS_PER_REPORT))).length;
    }
  };
  for (const mark of sortedOrder(positions.slice(), length)) {
    goTo(positions.get(mark));
    intervals[mark] = cursor.row;
    offsets[mark] = cursor.position - psi.table.startOf(cursor.row);
  }
  goTo(length);
  return [PackedArray.from(intervals), PackedArray.from(offsets)] as const;
}

/**
 * A text that is read from any of b bookmarks in O(1) time a symbol, in O(r + b) words (NT §5.1, §5.2).
 *
 * It follows Ψ through a move table. NT follow LF on the reversed text, whose number of runs may be larger.
 *
 * @example
 * const text = BookmarkedText.from('to be or not to be', [3, 9]);
 * new TextDecoder().decode(text.extract(1, 3)); // 'not'
 */
export class BookmarkedText extends Structure {
  /** The length of the text. */
  readonly length: number;
  /** How many bookmarks there are. */
  readonly bookmarks: number;

  private constructor(
    private readonly psi: PsiTable,
    private readonly positions: PackedArray,
    private readonly intervals: PackedArray,
    private readonly offsets: PackedArray,
  ) {
    super();
    this.length = psi.table.length - 1;
    this.bookmarks = positions.length;
  }

  /** Bookmark i lies at `positions[i]`, from 0 up to the text's length. They may come in any order, and repeat. */
  static from(text: Text, positions: ArrayLike<number>, options: ConstructionOptions = {}): BookmarkedText {
    const symbols = toSymbols('text', text);
    checkIntegers('positions', positions, symbols.length + 1);
    return BookmarkedText.fromRuns(buildRuns(symbols, options), positions, options);
  }

  /**
   * Builds without the text, in O(n + r log r + b) time.
   * @throws InputError (`NOT_A_BWT`) if no text has this transform.
   */
  static fromRuns(runs: BwtRuns, positions: ArrayLike<number>, options: BuildControl = {}): BookmarkedText {
    const psi = PsiTable.from(codeRuns(runs));
    checkIntegers('positions', positions, psi.table.length);
    const packed = PackedArray.from(positions);
    return new BookmarkedText(psi, packed, ...findMarks(psi, packed, options));
  }

  positionOf(bookmark: number): number {
    checkIndex('bookmark', bookmark, this.bookmarks);
    return this.positions.get(bookmark);
  }

  /** The `length` symbols from `bookmark` on, in the text's kind of array. */
  extract(bookmark: number, length: number): Symbols {
    checkInteger('length', length, 0, this.length - this.positionOf(bookmark));
    return this.psi.read(this.cursorAt(bookmark), length);
  }

  /** The text up to its end, from left to right, in chunks. Only the chunk in hand is in memory. */
  decompress({ bookmark, chunkSize = 2 ** 16 }: DecompressOptions = {}): IterableIterator<Symbols> {
    checkInteger('chunkSize', chunkSize, 1);
    if (bookmark === undefined) return this.psi.readChunks(this.psi.start(), this.length, chunkSize);
    const length = this.length - this.positionOf(bookmark);
    return this.psi.readChunks(this.cursorAt(bookmark), length, chunkSize);
  }

  private cursorAt(bookmark: number): MoveCursor {
    const interval = this.intervals.get(bookmark);
    return this.psi.table.cursor(this.psi.table.startOf(interval) + this.offsets.get(bookmark), interval);
  }

  toRecord(): StructureRecord {
    const { psi, positions, intervals, offsets } = this;
    return { kind: 'BookmarkedText', version: 1, fields: { psi, positions, phrases: intervals, offsets } };
  }

  static fromRecord(record: RecordReader): BookmarkedText {
    const psi = PsiTable.fromRecord(record.expect('BookmarkedText', 1).record('psi'));
    const [positions, intervals, offsets] = ['positions', 'phrases', 'offsets'].map((name) =>
      PackedArray.fromRecord(record.record(name)),
    );
    record.check(intervals.length === positions.length && offsets.length === positions.length, 'lengths');
    return new BookmarkedText(psi, positions, intervals, offsets);
  }

  static fromBytes(bytes: Stored): BookmarkedText {
    return BookmarkedText.fromRecord(readRecord(bytes));
  }
}
