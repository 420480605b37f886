// From a file's BWT or LZ77 parse back to its bytes.
import { BalancedGrammar, Lz77Parse } from '@refrain/construction';
import { FormatError, InputError, type MemoryControl, readRecord, type Symbols } from '@refrain/core';
import { hasMemory, withinMemory } from '@refrain/core/toolkit';
import { ChunkReader, checkReadable, HEAD_BYTES } from '@refrain/formats';
import { type BwtRuns, invertRuns, RawBwtReader, Rlbwt, rowsOf } from '@refrain/rlbwt';
import { ContainerBuffer } from '../container.js';

/** Chunks that are made on demand, and the sum of their lengths. */
export interface Contents {
  readonly chunks: Iterable<Uint8Array>;
  readonly total: number;
}

export interface SentinelOptions {
  /** Makes the BWT a raw one, of one byte a symbol, in which this byte stands for the sentinel. */
  readonly sentinel?: number;
}

const CHUNK_BYTES = 2 ** 20;
/** A parse is decoded whole if its text is this short, or takes no more than a grammar would while it is built. */
const MAX_DECODED_BYTES = 2 ** 27;
const GRAMMAR_BYTES_PER_PHRASE = 100;

function checkBytes(bytesPerSymbol: number): void {
  if (bytesPerSymbol > 1) throw new InputError('NOT_BYTES', 'its symbols are wider than bytes');
}

function textOfRuns(runs: BwtRuns): Contents {
  checkBytes(runs.symbols.BYTES_PER_ELEMENT);
  return { chunks: invertRuns(runs, { chunkSize: CHUNK_BYTES }) as Iterable<Uint8Array>, total: rowsOf(runs) - 1 };
}

function* extractAll(grammar: BalancedGrammar): Generator<Symbols> {
  for (let at = 0; at < grammar.length; at += CHUNK_BYTES) {
    yield grammar.extract(at, Math.min(grammar.length, at + CHUNK_BYTES));
  }
}

function textOfParse(parse: Lz77Parse, control: MemoryControl): Contents {
  checkBytes(parse.bytesPerSymbol);
  const total = parse.textLength;
  const short = total <= Math.max(MAX_DECODED_BYTES, GRAMMAR_BYTES_PER_PHRASE * parse.length) && total < 2 ** 32;
  const whole = short && withinMemory(control, { task: 'decoding LZ77' }, () => hasMemory(total));
  const chunks = whole ? [parse.decode(control)] : extractAll(BalancedGrammar.from(parse, control));
  return { chunks: chunks as Iterable<Uint8Array>, total };
}

async function readRaw(chunks: ChunkReader, sentinel: number, control: MemoryControl): Promise<Contents> {
  const reader = new RawBwtReader({ ...control, sentinel });
  for await (const chunk of chunks) reader.append(chunk);
  return textOfRuns(reader.finish());
}

async function readContainer(chunks: ChunkReader, name: string, control: MemoryControl): Promise<Contents> {
  const stored = new ContainerBuffer(name, control);
  for await (const chunk of chunks) stored.append(chunk);
  const record = readRecord(stored.view());
  if (record.kind === 'Lz77Parse') return textOfParse(Lz77Parse.fromRecord(record), control);
  if (record.kind === 'Rlbwt') return textOfRuns(Rlbwt.fromRecord(record).toRuns());
  throw new FormatError('WRONG_KIND', `the data holds ${JSON.stringify(record.kind)}, not a BWT or an LZ77 parse`);
}

/** The text of the file `name`, which holds a saved `Rlbwt` or `Lz77Parse`; or with a `sentinel`, a raw BWT. */
export async function restoredText(
  input: AsyncIterable<Uint8Array>,
  name: string,
  options: SentinelOptions & MemoryControl,
): Promise<Contents> {
  const { sentinel, onProgress, signal, memoryLimit } = options;
  const control = { onProgress, signal, memoryLimit };
  const chunks = new ChunkReader(input);
  try {
    const head = (await chunks.peek(HEAD_BYTES)).slice();
    const reading = sentinel === undefined ? readContainer(chunks, name, control) : readRaw(chunks, sentinel, control);
    return await reading.catch((error) => {
      if (!(error instanceof FormatError || error instanceof InputError) || error.code === 'CANNOT_READ') throw error;
      // A raw BWT may start with any bytes, so they only count as a signature once it has failed.
      checkReadable('bytes', name, head);
      const message = `${name}: ${error.message}`;
      throw error instanceof FormatError ? new FormatError(error.code, message) : new InputError(error.code, message);
    });
  } finally {
    await chunks.close();
  }
}
