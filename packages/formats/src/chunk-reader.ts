import { ByteBuffer, describeValue, isBytes, toBytes } from '@refrain/core/toolkit';

/**
 * The contents of a file, whole or in chunks of any size. Node and web streams are such iterables.
 * A chunk is not used once the next has been asked for, so its memory may be filled again.
 */
export type Input = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The length of a file's *head*: the opening bytes that tell its compression, its encoding and its format. */
export const HEAD_BYTES = 2 ** 16;

/** Longer chunks are handed on in parts, which bounds what is made from one. */
const MAX_CHUNK_BYTES = 2 ** 18;

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

function iterate(input: Input): Iterator<Uint8Array> | AsyncIterator<Uint8Array> {
  if (typeof input === 'string' || isBytes(input)) return [toBytes('input', input)].values();
  if (typeof input === 'object' && input !== null) {
    if (Symbol.asyncIterator in input) return input[Symbol.asyncIterator]();
    if (Symbol.iterator in input) return input[Symbol.iterator]();
  }
  throw new TypeError(`input must be a string, a Uint8Array or an iterable of chunks, but is ${describeValue(input)}`);
}

/**
 * An input whose next bytes can be looked at before they are read. Iterating gives the unread bytes in chunks that are
 * not empty and have at most 256 KiB. Whoever makes a reader closes it.
 *
 * @example
 * const reader = new ChunkReader('>a\nGATTACA\n');
 * formatOfContent(await reader.peek(HEAD_BYTES)); // 'fasta'
 * await reader.close();
 */
export class ChunkReader implements AsyncIterable<Uint8Array> {
  private readonly source: Iterator<Uint8Array> | AsyncIterator<Uint8Array>;
  /** Taken from the source, and not yet handed on. */
  private held = NO_BYTES;
  private ended = false;

  /** @throws TypeError if `input` is not an `Input`. */
  constructor(input: Input) {
    this.source = iterate(input);
  }

  private async take(): Promise<Uint8Array> {
    const { done, value } = await this.source.next();
    this.ended = done === true;
    if (done) return NO_BYTES;
    if (!isBytes(value)) throw new TypeError(`a chunk must be a Uint8Array, but is ${describeValue(value)}`);
    // A plain view: a Node Buffer has slower methods, and its `slice` makes no copy.
    return new Uint8Array(value.buffer, value.byteOffset, value.length);
  }

  /** The next `length` bytes, which stay unread. There are fewer only if the input ends. */
  async peek(length: number): Promise<Uint8Array> {
    if (this.held.length === 0 && !this.ended) this.held = await this.take();
    if (this.held.length < length && !this.ended) {
      const joined = new ByteBuffer();
      joined.append(this.held);
      while (joined.length < length && !this.ended) joined.append(await this.take());
      this.held = joined.view();
    }
    return this.held.subarray(0, length);
  }

  /** Drops `length` of the bytes that `peek` has shown. */
  skip(length: number): void {
    this.held = this.held.subarray(length);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    while (this.held.length > 0 || !this.ended) {
      if (this.held.length === 0) this.held = await this.take();
      const chunk = this.held.subarray(0, MAX_CHUNK_BYTES);
      this.skip(chunk.length);
      if (chunk.length > 0) yield chunk;
    }
  }

  /** Lets the source release its file or stream. */
  async close(): Promise<void> {
    if (!this.ended) await this.source.return?.();
  }
}

/** A view for reading `bytes` four at a time. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
