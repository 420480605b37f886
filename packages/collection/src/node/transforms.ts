// The commands that take one file as the bytes that it is: analyze, bwt, lz77 and restore.
import { lz77, lz77OfText, RunsBuilder } from '@refrain/construction';
import { InputError, type MemoryControl } from '@refrain/core';
import { checkInteger, checkString, hasMemory, report, withinMemory } from '@refrain/core/toolkit';
import { ChunkReader, compressionOf, HEAD_BYTES, type NoticeOptions } from '@refrain/formats';
import { Rlbwt, rawBwtChunks, rowsOf, type SampledRuns } from '@refrain/rlbwt';
import { type Analysis, analyzeRuns } from '../transforms/analysis.js';
import { type Contents, restoredText, type SentinelOptions } from '../transforms/restore.js';
import { inputAt, readStored, statInput } from './input.js';
import { withoutOutput } from './output.js';
import { type FoundFile, found } from './walk.js';
import { contentsOfStructure, type SaveOptions, writeFile } from './write-file.js';

/** A path, which is written as `saveCollection` writes one; or a function that takes each chunk in turn. */
export type Destination = string | ((chunk: Uint8Array) => void | Promise<void>);

export interface TransformOptions extends MemoryControl, SaveOptions, NoticeOptions {}

/** A shorter file is parsed from memory, which is many times faster unless it is highly repetitive. */
const MIN_STREAMED_FOR_LZ77 = 2 ** 25;
const LZ77_BYTES_PER_BYTE = 14;
const MAX_CHUNK_BYTES = 2 ** 20;

function fileAt(path: string): FoundFile {
  checkString('the path of the input', path);
  const file = inputAt(path);
  return found(file, statInput(file), false);
}

function read(file: FoundFile, control: MemoryControl): AsyncIterable<Uint8Array> {
  let done = 0;
  return readStored(file, (length) => {
    done += length;
    report(control, 'reading', done, file.size === undefined ? undefined : Math.max(done, file.size));
  });
}

async function withBytes<T>(file: FoundFile, options: TransformOptions, use: (chunks: ChunkReader) => Promise<T>) {
  const chunks = new ChunkReader(read(file, options));
  try {
    const compression = compressionOf(await chunks.peek(HEAD_BYTES));
    if (compression) {
      const message = `${file.name} is ${compression} data, and is taken without being unpacked`;
      options.onNotice?.({ code: 'STILL_COMPRESSED', message });
    }
    return await use(chunks);
  } finally {
    await chunks.close();
  }
}

async function runsOfChunks(chunks: ChunkReader, options: MemoryControl): Promise<SampledRuns> {
  const builder = new RunsBuilder(options);
  for await (const chunk of chunks) builder.append(chunk);
  return builder.finish();
}

/** Checks the output before the input is read, and writes it once `make` has succeeded. */
async function transform(
  input: string,
  output: Destination,
  options: TransformOptions & SentinelOptions,
  make: (file: FoundFile) => Promise<Contents>,
): Promise<number> {
  if (options.sentinel !== undefined) checkInteger('sentinel', options.sentinel, 0, 255);
  const file = fileAt(input);
  if (typeof output !== 'function') await withoutOutput([file], output, options.force ?? false);
  const contents = await make(file);
  if (typeof output !== 'function') {
    await writeFile(contents, output, options);
    return contents.total;
  }
  for (const chunk of contents.chunks) {
    for (let at = 0; at < chunk.length; at += MAX_CHUNK_BYTES) {
      options.signal?.throwIfAborted();
      await output(chunk.subarray(at, at + MAX_CHUNK_BYTES));
    }
  }
  return contents.total;
}

/**
 * How repetitive the bytes of a file are, or of standard input for `-`, in memory that follows the runs of their BWT.
 *
 * @example
 * const { runs, lz77Phrases, predictedBytes } = await analyzeFile('genomes.txt');
 *
 * @throws InputError (`CANNOT_READ`).
 */
export async function analyzeFile(input: string, options: MemoryControl & NoticeOptions = {}): Promise<Analysis> {
  return analyzeRuns(await withBytes(fileAt(input), options, (chunks) => runsOfChunks(chunks, options)), options);
}

/**
 * Writes the BWT of a file's bytes: as a saved `Rlbwt`, or with a `sentinel` as a raw BWT. Returns the bytes written.
 * @throws InputError: `CANNOT_READ`, `SENTINEL_IN_TEXT`, `OUTPUT_EXISTS`, `OUTPUT_IS_INPUT` or `CANNOT_WRITE`.
 */
export function writeBwt(
  input: string,
  output: Destination,
  options: TransformOptions & SentinelOptions = {},
): Promise<number> {
  return transform(input, output, options, async (file) => {
    const { sentinel } = options;
    const runs = await withBytes(file, options, (chunks) => runsOfChunks(chunks, options));
    if (sentinel === undefined) return contentsOfStructure(Rlbwt.from(runs));
    try {
      return { chunks: rawBwtChunks(runs, { sentinel, chunkSize: MAX_CHUNK_BYTES }), total: rowsOf(runs) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.code, `${input}: ${error.message}`) : error;
    }
  });
}

/**
 * Writes the greedy LZ77 parse of a file's bytes as a saved `Lz77Parse`. Returns the bytes written.
 * @throws InputError: `CANNOT_READ`, `OUTPUT_EXISTS`, `OUTPUT_IS_INPUT` or `CANNOT_WRITE`.
 */
export function writeLz77(input: string, output: Destination, options: TransformOptions = {}): Promise<number> {
  return transform(input, output, options, (file) =>
    withBytes(file, options, async (chunks) => {
      const text = (file.size ?? 0) < MIN_STREAMED_FOR_LZ77 ? await chunks.peek(MIN_STREAMED_FOR_LZ77) : undefined;
      const inMemory =
        text !== undefined &&
        text.length < MIN_STREAMED_FOR_LZ77 &&
        withinMemory(options, { task: 'parsing' }, () => hasMemory(LZ77_BYTES_PER_BYTE * text.length));
      return contentsOfStructure(
        inMemory ? lz77OfText(text, options) : lz77(await runsOfChunks(chunks, options), options),
      );
    }),
  );
}

/**
 * Writes the file that `writeBwt` or `writeLz77` made `input` from. With a `sentinel`, `input` is a raw BWT from any
 * tool. Returns the bytes written.
 *
 * @throws FormatError if `input` is neither, or damaged. InputError: `NO_SENTINEL`, `REPEATED_SENTINEL`, `NOT_A_BWT`,
 * `NOT_BYTES`, `COMPRESSED`, `CANNOT_READ`, `OUTPUT_EXISTS`, `OUTPUT_IS_INPUT` or `CANNOT_WRITE`.
 */
export function restoreFile(
  input: string,
  output: Destination,
  options: TransformOptions & SentinelOptions = {},
): Promise<number> {
  return transform(input, output, options, (file) => restoredText(read(file, options), input, options));
}
