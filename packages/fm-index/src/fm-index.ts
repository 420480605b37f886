import {
  type LocateOptions,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import {
  applyLimit,
  checkRange,
  checkSymbol,
  damaged,
  describeValue,
  queryingParts,
  toSymbols,
} from '@refrain/core/toolkit';
import { build } from './build.js';
import { assemble, type Engine } from './engine.js';
import { type FmIndexOptions, readStrategy, STRATEGIES, type Strategy, settingsOf } from './options.js';
import { Parts } from './parts.js';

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
export class FmIndex extends Structure implements TextIndex {
  /** The length of the text. */
  readonly length: number;
  readonly sampling: number;
  /** The length of the contexts: what was asked for, or what `auto` chose. */
  readonly order: number;
  private readonly engine: Engine;
  private readonly fields: Parts['fields'];

  private constructor(
    readonly strategy: Strategy,
    parts: Parts,
  ) {
    super();
    this.engine = assemble(strategy, parts);
    this.fields = parts.fields;
    this.length = this.engine.steps.first.length;
    this.sampling = this.engine.walk.samples.step;
    this.order = this.engine.steps.order;
  }

  /** @throws LimitError past 2^31 − 2 symbols, or 2^28 for any strategy but `classic` and `psi`. */
  static from(text: Text, options: FmIndexOptions = {}): FmIndex {
    const settings = settingsOf(options, STRATEGIES);
    return build(text, settings, 'index', (parts) => new FmIndex(settings.strategy, parts));
  }

  count(pattern: Text): number {
    this.engine.search.find(toSymbols('pattern', pattern), ROWS);
    return ROWS[1] - ROWS[0];
  }

  /** The rows whose suffixes start with `pattern`, row 0 being the empty suffix; [0, 0) if there is none. */
  range(pattern: Text): Range {
    this.engine.search.find(toSymbols('pattern', pattern), ROWS);
    return rangeFound();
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
    this.engine.search.prepend(symbol, ROWS);
    return rangeFound();
  }

  locate(pattern: Text, { limit }: LocateOptions = {}): Uint32Array {
    const { start, end } = this.range(pattern);
    if (end > this.length + 1) throw damaged('a search has left its rows');
    return this.engine.walk.positions(start, start + applyLimit(end - start, limit));
  }

  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.engine.walk.extract(start, end);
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
