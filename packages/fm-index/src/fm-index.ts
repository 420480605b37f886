import {
  type Integers,
  type LocateOptions,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import {
  applyLimit,
  checkIndex,
  checkInteger,
  checkRange,
  checkSymbol,
  damaged,
  describeValue,
  queryingParts,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import {
  type ChunkOptions,
  createMatch,
  locateRowChunks,
  type Match,
  type MatchParts,
  SearchableIndex,
} from '@refrain/search';
import { build } from './build.js';
import { locatorOf, matchPartsOf, StringRows } from './match.js';
import { type FmIndexOptions, readStrategy, STRATEGIES, type Strategy, settingsOf } from './options.js';
import { Parts } from './parts.js';
import { assemble, type Method } from './strategies.js';

/** Carries a range of rows through a search. It is read before any other query can replace it. */
const ROWS = /* @__PURE__ */ new Uint32Array(2);

function rangeFound(): Range {
  return ROWS[0] < ROWS[1] ? { start: ROWS[0], end: ROWS[1] } : { start: 0, end: 0 };
}

/**
 * A self-index of any text, in about the space of its entropy. Repetitive text is smaller in an `RIndex`.
 *
 * By default it is a BWT in a Huffman-shaped wavelet tree: `count` takes O(H₀ + 1) time a pattern symbol, `locate` under
 * s such steps an occurrence, and `extract` s and one a symbol. Ferragina and Manzini 2005. The other strategies are
 * Sadakane's compressed suffix array and the indexes of Belazzougui and Navarro, whose times do not grow with σ.
 *
 * @example
 * const index = FmIndex.from('abracadabra');
 * index.count('abra'); // 2
 * index.locate('cad'); // Uint32Array [4]
 */
export class FmIndex extends SearchableIndex implements TextIndex {
  /** The length of the text. */
  readonly length: number;
  readonly sampling: number;
  /** The length of the contexts: what was asked for, or what `auto` chose. */
  readonly order: number;
  private readonly method: Method;
  private readonly rowParts: MatchParts<StringRows>;
  private readonly fields: Parts['fields'];

  private constructor(
    readonly strategy: Strategy,
    parts: Parts,
  ) {
    super();
    this.method = assemble(strategy, parts);
    this.rowParts = matchPartsOf(this.method);
    this.fields = parts.fields;
    this.length = this.method.steps.first.length;
    this.sampling = this.method.walk.samples.step;
    this.order = this.method.steps.order;
  }

  /** @throws LimitError past 2^31 − 2 symbols, or 2^28 for any strategy but `classic` and `psi`. */
  static from(text: Text, options: FmIndexOptions = {}): FmIndex {
    const settings = settingsOf(options, STRATEGIES);
    return build(text, settings, 'index', (parts) => new FmIndex(settings.strategy, parts));
  }

  override count(pattern: Text): number {
    this.method.search.find(toSymbols('pattern', pattern), ROWS);
    return ROWS[1] - ROWS[0];
  }

  /** The rows whose suffixes start with `pattern`, row 0 being the empty suffix; [0, 0) if there is none. */
  range(pattern: Text): Range {
    this.method.search.find(toSymbols('pattern', pattern), ROWS);
    return rangeFound();
  }

  /**
   * The match of `pattern`, in the time of `count`. It takes a `backwardStep` for each symbol that is prepended, and
   * locates each row by a walk of its own. Its `precedingSymbols` takes a step for each occurrence or for each symbol of
   * the alphabet, whichever are fewer; by default, one for each symbol that it gives.
   * @example
   * FmIndex.from('abracadabra').search('ra').prepend('b').locate(); // Uint32Array [8, 1]
   */
  search(pattern: Text = ''): Match {
    const symbols = toSymbols('pattern', pattern);
    const { start, end } = this.range(symbols);
    return createMatch(this.rowParts, new StringRows(this.method.search, start, end), symbols.length);
  }

  /**
   * One step of backward search: from the rows of a string to those of `symbol` and that string; [0, 0) if there is none.
   * @example
   * const index = FmIndex.from('abracadabra');
   * index.backwardStep(index.range('bra'), 0x61); // { start: 2, end: 4 }, the rows of abra
   */
  backwardStep(rows: Range, symbol: number): Range {
    if (typeof rows !== 'object' || rows === null)
      throw new TypeError(`rows must be a range, but is ${describeValue(rows)}`);
    const { start, end } = rows;
    checkRange(start, end, this.length + 1);
    checkSymbol(symbol);
    ROWS[0] = start;
    ROWS[1] = end;
    this.method.search.prepend(symbol, ROWS);
    return rangeFound();
  }

  locate(pattern: Text, { limit }: LocateOptions = {}): Uint32Array {
    const { start, end } = this.range(pattern);
    if (end > this.length + 1) throw damaged('a search has left its rows');
    return this.method.walk.positions(start, start + applyLimit(end - start, limit));
  }

  /** The positions that `locate` gives, in pieces, each in an array of its own. */
  override locateChunks(pattern: Text, options?: ChunkOptions): IterableIterator<Integers> {
    // Unlike a match, this promises no order, so neighbouring rows may walk together.
    const locator = locatorOf((start, end) => this.method.walk.positions(start, end));
    return locateRowChunks(locator, this.range(pattern), this.length, options);
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one, by a step of Ψ each. */
  extractAfter(row: number, length: number): Symbols {
    const { steps } = this.method;
    checkIndex('row', row, this.length + 1);
    checkInteger('length', length);
    const text = symbolArray(Math.min(length, this.length), steps.first.bytesPerSymbol);
    let read = 0;
    for (let at = row; at > 0 && read < text.length; at = steps.psi(at)) text[read++] = steps.first.symbolAt(at);
    return read < text.length ? text.slice(0, read) : text;
  }

  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.method.walk.extract(start, end);
  }

  toRecord(): StructureRecord {
    return { kind: 'FmIndex', version: 1, fields: { strategy: this.strategy, ...this.fields } };
  }

  static fromRecord(record: RecordReader): FmIndex {
    return queryingParts(() => new FmIndex(readStrategy(record.expect('FmIndex', 1), STRATEGIES), new Parts(record)));
  }

  static fromBytes(bytes: Stored): FmIndex {
    return FmIndex.fromRecord(readRecord(bytes));
  }
}
