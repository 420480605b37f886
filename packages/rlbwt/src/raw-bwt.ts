// A raw BWT is the last column as other tools write it: n + 1 bytes with no header, one of which stands for the sentinel.

import type { BwtRuns } from '@refrain/core';
import { InputError, type Integers } from '@refrain/core';
import { checkInteger, describeValue, integerArray, toSymbols, withRoom } from '@refrain/core/toolkit';
import { codeRuns } from './coded-runs.js';
import type { InvertOptions } from './invert.js';
import { type SampledRuns, type SampleOptions, sampleRuns } from './samples.js';

export interface RawBwtOptions {
  /** The byte that stands for the sentinel, such as 0 or 0x24 (`$`). Whatever its value, it sorts before all others. */
  readonly sentinel: number;
}

function sentinelOf(options: RawBwtOptions): number {
  checkInteger('sentinel', options?.sentinel, 0, 255);
  return options.sentinel;
}

function describeByte(byte: number): string {
  return byte > 0x20 && byte < 0x7f ? `${byte} (${String.fromCharCode(byte)})` : String(byte);
}

/**
 * Reads a raw BWT that arrives in chunks, in O(r) words.
 *
 * @example
 * const runs = new RawBwtReader({ sentinel: 0x24 }).append('annb').append('$aa').finish();
 * RIndex.fromRuns(runs).count('ana'); // 2
 */
export class RawBwtReader {
  private readonly sentinel: number;
  private rows = 0;
  private count = 0;
  private symbols = new Uint8Array(0);
  private starts = new Float64Array(0);
  /** The offsets of the first two sentinels. */
  private readonly sentinelRows: number[] = [];

  constructor(private readonly options: RawBwtOptions & SampleOptions) {
    this.sentinel = sentinelOf(options);
  }

  /**
   * The chunk may be reused afterwards.
   * @throws InputError (`REPEATED_SENTINEL`), from then on.
   */
  append(chunk: Uint8Array | string): this {
    const bytes = toSymbols('chunk', chunk);
    if (bytes.BYTES_PER_ELEMENT > 1) throw new TypeError(`chunk must be bytes, but is ${describeValue(chunk)}`);
    const { sentinel, sentinelRows } = this;
    for (let at = bytes.indexOf(sentinel); at >= 0 && sentinelRows.length < 2; at = bytes.indexOf(sentinel, at + 1)) {
      sentinelRows.push(this.rows + at);
    }
    this.refuseSecondSentinel();
    for (let i = 0, last = this.symbols[this.count - 1] ?? -1; i < bytes.length; i++) {
      if (bytes[i] === last) continue;
      last = bytes[i];
      this.symbols = withRoom(this.symbols, this.count + 1);
      this.starts = withRoom(this.starts, this.count + 1);
      this.symbols[this.count] = last;
      this.starts[this.count++] = this.rows + i;
    }
    this.rows += bytes.length;
    return this;
  }

  /**
   * The runs with their samples. Sampling takes O(n) time, and proves that the bytes are a BWT.
   * @throws InputError: `NO_SENTINEL`, `REPEATED_SENTINEL` or `NOT_A_BWT`.
   */
  finish(): SampledRuns {
    const { count, starts, rows, sentinel } = this;
    this.refuseSecondSentinel();
    const symbols = this.symbols.slice(0, count);
    const sentinelRun = symbols.indexOf(sentinel);
    if (sentinelRun < 0) {
      throw new InputError('NO_SENTINEL', `the sentinel, byte ${describeByte(sentinel)}, does not occur in the BWT`);
    }
    symbols[sentinelRun] = 0;
    const lengths = integerArray(count, rows - 1);
    for (let run = 0; run < count; run++) lengths[run] = (run + 1 < count ? starts[run + 1] : rows) - starts[run];
    return sampleRuns({ symbols, lengths, sentinelRun }, this.options);
  }

  private refuseSecondSentinel(): void {
    if (this.sentinelRows.length < 2) return;
    const where = `at offsets ${this.sentinelRows.join(' and ')}; the BWT of one text has it once`;
    throw new InputError('REPEATED_SENTINEL', `the sentinel, byte ${describeByte(this.sentinel)}, occurs ${where}`);
  }
}

function* expand(bytes: Uint8Array, lengths: Integers, rows: number, chunkSize: number): Generator<Uint8Array> {
  let run = 0;
  let left = lengths[0];
  for (let done = 0; done < rows; done += chunkSize) {
    const chunk = new Uint8Array(Math.min(chunkSize, rows - done));
    for (let at = 0; at < chunk.length; ) {
      if (left === 0) left = lengths[++run];
      const end = Math.min(chunk.length, at + left);
      left -= end - at;
      for (const byte = bytes[run]; at < end; at++) chunk[at] = byte;
    }
    yield chunk;
  }
}

/**
 * The raw BWT of `runs`, in chunks.
 *
 * @throws InputError, before the first chunk: `SENTINEL_IN_TEXT`, or `NOT_BYTES` if a symbol passes 255.
 * @example
 * for (const chunk of rawBwtChunks(buildRuns('banana'), { sentinel: 0x24 })) chunk; // the bytes of 'annb$aa'
 */
export function rawBwtChunks(runs: BwtRuns, options: RawBwtOptions & InvertOptions): IterableIterator<Uint8Array> {
  const sentinel = sentinelOf(options);
  const { chunkSize = 2 ** 16 } = options;
  checkInteger('chunkSize', chunkSize, 1);
  const { alphabet, length } = codeRuns(runs);
  const largest = alphabet.size > 0 ? alphabet.symbolOf(alphabet.size - 1) : 0;
  if (largest > 255) throw new InputError('NOT_BYTES', `a raw BWT holds bytes, but the text has the symbol ${largest}`);
  if (alphabet.codeOf(sentinel) >= 0) {
    let free = 0;
    while (alphabet.codeOf(free) >= 0) free++;
    const others = free > 255 ? 'it holds all 256' : `it lacks ${describeByte(free)}`;
    const cause = `the text holds byte ${describeByte(sentinel)}, so that cannot be the sentinel`;
    throw new InputError('SENTINEL_IN_TEXT', `${cause}; ${others}`);
  }
  const bytes = new Uint8Array(toSymbols('symbols', runs.symbols));
  bytes[runs.sentinelRun] = sentinel;
  return expand(bytes, runs.lengths, length, chunkSize);
}
