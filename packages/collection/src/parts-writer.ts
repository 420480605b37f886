import { EliasFano } from '@refrain/bitvectors';
import type { Method } from '@refrain/construction';
import type { EngineOptions, MemoryControl } from '@refrain/core';
import { checkString, describeValue, toBytes } from '@refrain/core/toolkit';
import { type DocumentSink, type Format, isSequenceFormat, type NoticeOptions } from '@refrain/formats';
import { type IndexPartTypes, type Preset, type RIndex, RIndexBuilder } from '@refrain/r-index';
import { IntegerBuffer } from './integer-buffer.js';
import { CaseRecorder } from './letter-case.js';
import { CatalogWriter } from './names/catalog-writer.js';
import { type Parts, SEPARATOR } from './parts.js';

/** A document to be indexed. A string means its UTF-8 bytes. */
export interface NamedText {
  readonly name: string;
  readonly text: string | Uint8Array;
  /** A sequence's whole header line, without `>`. Its name by default. Other documents have none. */
  readonly header?: string | Uint8Array;
}

/** What every way of building a collection takes. */
export interface CollectionOptions extends EngineOptions, MemoryControl, NoticeOptions {
  /**
   * The layout of the index; the answers are the same. `balanced` by default, or `compact` with `subsampling`. `auto` is
   * `balanced` where that takes at most 8 MiB or a quarter of the text, and otherwise `small`.
   */
  readonly preset?: Preset | 'auto';
  /**
   * For `compact`: drops each sample that lies at most this far after one that is kept. The index is smaller, and a hit
   * takes up to this many steps more to locate. 0, the default, drops none; try 32. For `small`: the distance
   * between its regular samples, 32 by default.
   */
  readonly subsampling?: number;
  /** How the index is built; the result is the same. `auto` by default. */
  readonly method?: Method;
  /**
   * Classes to use in place of the preset's parts, as for `RIndex.from`. They index 16-bit symbols: the documents' bytes,
   * and 256 after each document. Opening, adding and merging need the same option.
   */
  readonly parts?: IndexPartTypes;
}

/** The task under which the memory of names and starts is checked. The index checks its own. */
export const NAMING = { task: 'listing the documents' };

const STAGE_BYTES = 2 ** 16;
const SHORT_COPY = 48;

/** Turns documents into the parts of a collection. Their text streams into the index, and is not kept. */
export class PartsWriter implements DocumentSink {
  readonly sequences: boolean;
  private readonly index: RIndexBuilder;
  private readonly engine: EngineOptions['engine'];
  private readonly catalog: CatalogWriter;
  private readonly starts = new IntegerBuffer();
  private readonly letterCase = new CaseRecorder();
  private readonly separator = Uint16Array.of(SEPARATOR);
  /** Gathers the lines of a document, so that the index gets long pieces and the caller's bytes stay unchanged. */
  private readonly stage = new Uint8Array(STAGE_BYTES);
  private readonly stageWords = new Int32Array(this.stage.buffer);
  private staged = 0;
  /** The position in the text of the first byte of the stage. */
  private position = 0;
  private inDocument = false;

  constructor(
    public format: Format,
    { preset, subsampling, method, parts, engine, memoryLimit, onProgress, signal, onNotice }: CollectionOptions,
  ) {
    this.sequences = isSequenceFormat(format);
    this.index = new RIndexBuilder({ preset, subsampling, method, parts, engine, memoryLimit, onProgress, signal });
    this.engine = engine;
    this.catalog = new CatalogWriter({ onNotice });
  }

  get documentCount(): number {
    return this.catalog.length;
  }

  add(document: NamedText): void {
    if (typeof document !== 'object' || document === null) {
      throw new TypeError(`a document must be an object with a name and a text, but is ${describeValue(document)}`);
    }
    checkString('name', document.name);
    const name = toBytes('name', document.name);
    const text = toBytes('text', document.text);
    const header = toBytes('header', document.header ?? name);
    if (!this.sequences && document.header !== undefined) {
      throw new RangeError(`only sequences have headers, but the format of "${document.name}" is ${this.format}`);
    }
    if (this.sequences && [name, header].some((line) => line.includes(0x0a) || line.includes(0x0d))) {
      throw new RangeError(`the name and the header of the sequence ${describeValue(document.name)} must be one line`);
    }
    this.begin(name, this.sequences ? header : undefined);
    this.append(text, 0, text.length);
  }

  begin(name: Uint8Array, header?: Uint8Array): void {
    this.endDocument();
    this.starts.push(this.position);
    this.catalog.add(name, header);
    this.inDocument = true;
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    const { stage } = this;
    for (let from = start; from < end; ) {
      const count = Math.min(end - from, STAGE_BYTES - this.staged);
      if (count > SHORT_COPY) stage.set(bytes.subarray(from, from + count), this.staged);
      else for (let i = 0, to = this.staged; i < count; i++) stage[to + i] = bytes[from + i];
      from += count;
      this.staged += count;
      if (this.staged === STAGE_BYTES) this.flush();
    }
  }

  /** Adds all the documents of another collection, whose format must fit. */
  include({ index, starts, catalog, caseFlips }: Parts<RIndex>): void {
    this.endDocument();
    this.catalog.include(catalog);
    for (const start of starts.values(0, catalog.length)) this.starts.push(this.position + start);
    this.letterCase.include(index, caseFlips, this.position);
    this.index.appendIndex(index);
    this.position += index.length;
  }

  finish(): Parts<RIndex> {
    this.endDocument();
    this.starts.push(this.position);
    const catalog = this.catalog.finish();
    const starts = EliasFano.from(this.starts.view());
    const { format, engine } = this;
    return { format, engine, index: this.index.finish(), starts, catalog, caseFlips: this.letterCase.finish() };
  }

  private flush(): void {
    if (this.staged === 0) return;
    if (this.sequences) this.letterCase.capitalise(this.stage, this.stageWords, this.staged, this.position);
    this.index.append(this.stage.subarray(0, this.staged));
    this.position += this.staged;
    this.staged = 0;
  }

  /** Closes the open document, if there is one. */
  private endDocument(): void {
    if (!this.inDocument) return;
    this.flush();
    this.index.append(this.separator);
    this.position++;
    this.inDocument = false;
  }
}
