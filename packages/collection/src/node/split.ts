// Dividing the inputs of one build among shards.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@refrain/core';
import { ByteBuffer, checkChoice, checkInteger, checkString, toBytes } from '@refrain/core/toolkit';
import {
  ChunkReader,
  checkReadable,
  createParser,
  type DocumentSink,
  decodeText,
  FORMATS,
  type Format,
  formatOfContent,
  formatOfName,
  HEAD_BYTES,
  isSequenceFormat,
  isUtf8,
  type NoticeOptions,
} from '@refrain/formats';
import { onFile } from './errors.js';
import { readInput, STANDARD_INPUT } from './input.js';
import { type FoundFile, findFiles } from './walk.js';

export interface SplitOptions extends NoticeOptions {
  /** About how many bytes of files, as they are stored, go into a shard. */
  readonly size: number;
  /** Where the pieces of larger files are written. No file in it is replaced. */
  readonly folder: string;
  readonly format?: Format | 'auto';
}

interface Piece {
  readonly name: string;
  size: number;
}

const NEWLINE = 0x0a;
const FASTA_MARK = 0x3e;
const FASTQ_MARK = 0x40;
const QUALITY = 0x49;
const WRITE_BYTES = 2 ** 20;

/** The most bytes of paths in one shard, with a pointer for each, so that they fit on a command line. */
const MAX_PATH_BYTES = 2 ** 19;
const BYTES_BESIDE_PATH = 9;

/** Writes records to one file after another, each with about `size` letters. FASTQ gets constant qualities. */
class PieceWriter implements DocumentSink {
  readonly pieces: Piece[] = [];
  private readonly waiting = new ByteBuffer();
  private letters = 0;

  constructor(
    private readonly stem: string,
    private readonly isFastq: boolean,
    private readonly size: number,
  ) {}

  begin(name: Uint8Array, header = name): void {
    const last = this.pieces.at(-1);
    if (last) this.endRecord(last.size >= this.size);
    if (!last || last.size >= this.size) {
      const path = `${this.stem}-${this.pieces.length}.${this.isFastq ? 'fq' : 'fa'}`;
      onFile('write', path, () => closeSync(openSync(path, 'wx')));
      this.pieces.push({ name: path, size: 0 });
    }
    if (this.waiting.length >= WRITE_BYTES) this.flush();
    this.waiting.push(this.isFastq ? FASTQ_MARK : FASTA_MARK);
    this.waiting.append(header);
    this.waiting.push(NEWLINE);
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    this.waiting.append(bytes, start, end);
    this.letters += end - start;
    this.pieces[this.pieces.length - 1].size += end - start;
    if (this.waiting.length >= WRITE_BYTES) this.flush();
  }

  endRecord(endsPiece: boolean): void {
    if (this.isFastq) {
      this.waiting.append(toBytes('text', '\n+\n'));
      for (let left = this.letters; left > 0; left -= WRITE_BYTES) {
        this.waiting.append(new Uint8Array(Math.min(left, WRITE_BYTES)).fill(QUALITY));
        if (this.waiting.length >= WRITE_BYTES) this.flush();
      }
    }
    this.waiting.push(NEWLINE);
    this.letters = 0;
    if (endsPiece) this.flush();
  }

  private flush(): void {
    const { name } = this.pieces[this.pieces.length - 1];
    onFile('write', name, () => writeFileSync(name, this.waiting.view(), { flag: 'a' }));
    this.waiting.length = 0;
  }
}

/** The pieces of a file of sequences. Any other file gives none, since its path names its documents. */
async function cut(name: string, stem: string, { size, folder, format = 'auto' }: SplitOptions): Promise<Piece[]> {
  const named = format === 'auto' ? formatOfName(name) : format;
  if (named && !isSequenceFormat(named)) return [];
  const chunks = new ChunkReader(readInput(name));
  try {
    const text = await decodeText(chunks, name);
    const head = await text.peek(HEAD_BYTES);
    const chosen = named ?? formatOfContent(head);
    if (!isSequenceFormat(chosen)) return [];
    checkReadable(chosen, name, head);
    onFile('write', folder, () => mkdirSync(folder, { recursive: true }));
    const writer = new PieceWriter(join(folder, stem), chosen === 'fastq', size);
    const parser = createParser(chosen, name, writer);
    for await (const chunk of text) parser.push(chunk);
    parser.end();
    if (writer.pieces.length > 0) writer.endRecord(true);
    return writer.pieces;
  } finally {
    await chunks.close();
  }
}

function sizeOf({ name, path, size }: FoundFile): number {
  const refuse = (cause: string) => new InputError('CANNOT_READ', `cannot give ${name} to a shard: ${cause}`);
  if (size === undefined || path === STANDARD_INPUT) throw refuse('it is not a regular file');
  if (typeof path !== 'string' && !isUtf8(path)) throw refuse('its name is not valid UTF-8');
  return size;
}

/**
 * The files from which to build each shard, so that the shards in their order hold the documents of one build of
 * `inputs`. There is at least one shard. A FASTA or FASTQ file larger than `size` is cut between its records.
 *
 * @example
 * const shards = await splitInputs(['genomes'], { size: 2 ** 32, folder: 'pieces' });
 * await buildCollection(shards[0], { output: '0.rfn' });
 *
 * @throws InputError: `CANNOT_READ`, `CANNOT_WRITE`, or for a file that is cut what `buildCollection` throws.
 */
export async function splitInputs(inputs: readonly string[], options: SplitOptions): Promise<string[][]> {
  const { size, folder, format = 'auto' } = options;
  checkInteger('size', size, 1);
  checkString('folder', folder);
  checkChoice('format', format, ['auto', ...FORMATS]);
  const shards: string[][] = [[]];
  let [bytes, pathBytes] = [0, 0];
  for (const [i, file] of findFiles(inputs, options).entries()) {
    const whole = { name: file.name, size: sizeOf(file) };
    const pieces = whole.size > size ? await cut(file.name, String(i), options) : [];
    for (const piece of pieces.length > 0 ? pieces : [whole]) {
      // An empty file never starts a shard: alone in one, it would not show whether the set holds sequences.
      if ((bytes > 0 && piece.size > 0 && bytes + piece.size > size) || pathBytes > MAX_PATH_BYTES) {
        shards.push([]);
        [bytes, pathBytes] = [0, 0];
      }
      shards[shards.length - 1].push(piece.name);
      bytes += piece.size;
      pathBytes += Buffer.byteLength(piece.name) + BYTES_BESIDE_PATH;
    }
  }
  return shards;
}
