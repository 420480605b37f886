import { METHODS } from '@refrain/construction';
import {
  checkChoice,
  checkInteger,
  checkMemoryLimit,
  checkString,
  decodeUtf8,
  toBytes,
  withinMemory,
} from '@refrain/core/toolkit';
import {
  ChunkReader,
  checkReadable,
  compressionOf,
  createParser,
  decodeText,
  FORMATS,
  type Format,
  formatOfContent,
  formatOfName,
  HEAD_BYTES,
  type Input,
  isSequenceFormat,
  Utf8Check,
} from '@refrain/formats';
import { PRESETS } from '@refrain/r-index';
import { Collection } from './collection.js';
import { commonFormat, isTextFormat } from './formats.js';
import { fixedFormat, withLayoutOf } from './merge.js';
import { type CollectionOptions, NAMING, type NamedText, PartsWriter } from './parts-writer.js';

export interface BuilderOptions extends CollectionOptions {
  /** `auto`, the default, picks `fasta`, `fastq` or `text` for each file, by its extension and then its content. */
  readonly format?: Format | 'auto';
  /**
   * A collection whose documents come first, as if their files had been read again. It stays unchanged. Its preset and
   * subsampling are kept, unless an option is given, and `auto` reads files as its format demands. If it has
   * parts of its own, give `parts` again, or a `preset` to replace them.
   */
  readonly base?: Collection;
}

/**
 * Builds a `Collection` from files and documents as they stream by, without holding any of them whole.
 *
 * Its `onNotice` hears of `RENAMED` documents, of text that is `NOT_UTF8` and names that are `NAME_NOT_UTF8`, of
 * `QUALITIES_DROPPED` from FASTQ, of FASTA or FASTQ with `NO_RECORDS`, and of files that are `STILL_COMPRESSED`.
 *
 * @example
 * const builder = new CollectionBuilder();
 * await builder.read('genomes.fa', '>a first\nGATTACA\n>b\nTTACAT\n');
 * builder.finish().count('TTACA'); // 2
 */
export class CollectionBuilder {
  private readonly options: BuilderOptions;
  /** How files are read. */
  private format: Format | 'auto';
  /** Made once the format is known. */
  private writer: PartsWriter | undefined;
  private state: 'ready' | 'still reading' | 'failed' | 'finished' = 'ready';
  /** The input that decided the format. */
  private firstName = '';
  /** Empty files fit every format, so these wait for a file that decides it. */
  private readonly emptyFiles: string[] = [];
  private sawFastq = false;
  private canAppend = false;

  /** @throws RangeError for a bad option; InputError (`MIXED_FORMATS`, `CUSTOM_PARTS`) for one that does not fit the `base`. */
  constructor(options: BuilderOptions = {}) {
    const { format = 'auto', preset, subsampling = 0, method = 'auto' } = options;
    checkChoice('format', format, ['auto', ...FORMATS]);
    if (preset !== undefined) checkChoice('preset', preset, [...PRESETS, 'auto']);
    checkChoice('method', method, METHODS);
    checkInteger('subsampling', subsampling);
    checkMemoryLimit(options);
    const base = options.base === undefined ? undefined : Collection.partsOf('base', options.base);
    this.options = base ? withLayoutOf(base, options) : options;
    const fixed = base && fixedFormat(base);
    if (fixed) withinMemory(options, NAMING, () => this.writerFor(fixed, 'the index').include(base));
    this.format = format === 'auto' && (fixed === 'lines' || fixed === 'bytes') ? fixed : format;
    if (this.format !== 'auto') this.writerFor(this.format, 'the input');
  }

  /**
   * Adds one document as it is, with nothing parsed or decoded. If the format is still open, it becomes `text`.
   * @throws TypeError or RangeError if the document is malformed.
   */
  add(document: NamedText): this {
    this.checkReady();
    const writer = this.writer ?? this.writerFor('text', document?.name);
    withinMemory(this.options, NAMING, () => writer.add(document));
    this.canAppend = true;
    return this;
  }

  /**
   * Adds more text to the document that `add` has just started.
   * @throws Error if there is none.
   */
  append(text: string | Uint8Array): this {
    this.checkReady();
    if (!this.writer || !this.canAppend) throw new Error('append needs a document that add has started');
    const bytes = toBytes('text', text);
    this.writer.append(bytes, 0, bytes.length);
    return this;
  }

  /**
   * Reads the documents of the file `name`, whose contents are `input`. Wait for one file before the next.
   * After a failure the builder refuses to go on, so half a file never ends up in a collection.
   * @throws InputError, naming the file and the line: `BAD_FASTA`, `BAD_FASTQ`, `BAD_ENCODING`, `COMPRESSED`, or
   * `MIXED_FORMATS` if `auto` finds both sequences and text.
   */
  async read(name: string, input: Input): Promise<void> {
    this.checkReady();
    checkString('name', name);
    const chunks = new ChunkReader(input);
    this.state = 'still reading';
    this.canAppend = false;
    try {
      await this.parse(name, this.format === 'bytes' ? chunks : await decodeText(chunks, name));
      this.state = 'ready';
    } catch (error) {
      this.state = 'failed';
      throw error;
    } finally {
      await chunks.close();
    }
  }

  /** Builds the index, which is most of the work. The builder cannot be used again. */
  finish(): Collection {
    this.checkReady();
    this.state = 'finished';
    const writer = this.writer ?? this.writerFor('text', '');
    this.writer = undefined;
    return withinMemory(this.options, NAMING, () => Collection.fromParts(writer.finish()));
  }

  private checkReady(): void {
    if (this.state !== 'ready') throw new Error(`the builder cannot be used: it is ${this.state}`);
  }

  private async parse(name: string, chunks: ChunkReader): Promise<void> {
    const head = await chunks.peek(HEAD_BYTES);
    const format = this.formatOf(name, head);
    if (format === undefined) {
      this.addEmptyFile(name);
      return;
    }
    this.checkReadable(name, format, head);
    const writer = this.writerFor(format, name);
    const documentsBefore = writer.documentCount;
    const parser = createParser(format, name, writer);
    if (format === 'fastq' && !this.sawFastq) {
      this.sawFastq = true;
      this.notify('QUALITIES_DROPPED', 'FASTQ qualities are not stored');
    }
    const utf8 = isTextFormat(format) && !compressionOf(head) ? new Utf8Check() : undefined;
    for await (const chunk of chunks) {
      this.options.signal?.throwIfAborted();
      utf8?.push(chunk);
      withinMemory(this.options, NAMING, () => parser.push(chunk));
    }
    parser.end();
    if (utf8?.valid === false) this.notify('NOT_UTF8', `${name} is not valid UTF-8, and is indexed as its bytes`);
    if (writer.sequences && writer.documentCount === documentsBefore) this.notifyNoRecords(name);
  }

  /** Source trees hold zip files under many names, such as `.jar` and `.docx`. They are binary files like any other. */
  private checkReadable(name: string, format: Format, head: Uint8Array): void {
    const compression = compressionOf(head);
    if (compression && (format === 'bytes' || (format === 'text' && compression === 'zip'))) {
      this.notify('STILL_COMPRESSED', `${name} is ${compression} data, and is indexed without being unpacked`);
    } else {
      checkReadable(format, name, head);
    }
  }

  /** The format of a file, or `undefined` for an empty one that could be any. */
  private formatOf(name: string, head: Uint8Array): Format | undefined {
    if (this.format !== 'auto') return this.format;
    const found = formatOfName(name) ?? (head.length > 0 ? formatOfContent(head) : undefined);
    const { base } = this.options;
    // A base that holds sequence files as text was built with that format named, so it goes for these files too.
    if (found && isSequenceFormat(found) && base?.format === 'text' && holdsSequenceFiles(base)) this.format = 'text';
    return this.format === 'auto' ? found : this.format;
  }

  /** Among text files an empty one is a document. Among sequence files it holds no record. */
  private addEmptyFile(name: string): void {
    if (!this.writer) this.emptyFiles.push(name);
    else if (this.writer.sequences) this.notifyNoRecords(name);
    else this.writer.add({ name, text: '' });
  }

  private writerFor(format: Format, name: string): PartsWriter {
    if (!this.writer) {
      this.writer = new PartsWriter(format, this.options);
      this.firstName = name;
      for (const empty of this.emptyFiles.splice(0)) this.addEmptyFile(empty);
    }
    this.writer.format = commonFormat(format, name, this.writer.format, this.firstName);
    return this.writer;
  }

  private notifyNoRecords(name: string): void {
    this.notify('NO_RECORDS', `${name} holds no record`);
  }

  private notify(code: string, message: string): void {
    this.options.onNotice?.({ code, message });
  }
}

/** Whether one of the documents of a `text` collection would have been taken for sequences, had no format been given. */
function holdsSequenceFiles(collection: Collection): boolean {
  for (let document = 0; document < collection.documentCount; document++) {
    const head = () => collection.extract(document, 0, Math.min(HEAD_BYTES, collection.lengthOf(document)));
    if ((formatOfName(decodeUtf8(collection.header(document))) ?? formatOfContent(head())) !== 'text') return true;
  }
  return false;
}
