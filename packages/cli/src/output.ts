import { InputError } from '@refrain/core';

const FLUSH_BYTES = 2 ** 16;

/** Below this length a loop copies faster than `set`. */
const SHORT = 12;

/** The most digits of an integer below 2^53. */
const MAX_DIGITS = 16;

/** Whoever read standard output has gone, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

/** Bytes that are put together for printing, with no string made for a number or a line. */
export class Printed {
  protected buffer: Buffer;
  protected length = 0;

  constructor(
    /** Whether the bytes are bound for a terminal. */
    readonly isTerminal = false,
    capacity = 2 * FLUSH_BYTES,
  ) {
    this.buffer = Buffer.allocUnsafe(capacity);
  }

  /** Whether it is time to hand the bytes on. */
  get full(): boolean {
    return this.length >= FLUSH_BYTES;
  }

  private makeRoom(length: number): void {
    if (this.length + length <= this.buffer.length) return;
    const grown = Buffer.allocUnsafe(2 * this.buffer.length + length);
    this.buffer.copy(grown, 0, 0, this.length);
    this.buffer = grown;
  }

  byte(byte: number): void {
    this.makeRoom(1);
    this.buffer[this.length++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    this.makeRoom(bytes.length);
    const { buffer, length } = this;
    if (bytes.length > SHORT) buffer.set(bytes, length);
    else for (let i = 0; i < bytes.length; i++) buffer[length + i] = bytes[i];
    this.length += bytes.length;
  }

  text(text: string): void {
    this.makeRoom(Buffer.byteLength(text));
    this.length += this.buffer.write(text, this.length);
  }

  integer(value: number): void {
    if (value >= 2 ** 31) {
      this.text(String(value));
      return;
    }
    this.makeRoom(MAX_DIGITS);
    const { buffer } = this;
    let digits = 1;
    for (let bound = 10; bound <= value; bound *= 10) digits++;
    for (let at = this.length + digits - 1, rest = value | 0; at >= this.length; at--) {
      const tens = (rest / 10) | 0;
      buffer[at] = 0x30 + rest - 10 * tens;
      rest = tens;
    }
    this.length += digits;
  }

  /** A copy of the bytes, which start afresh. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.buffer.subarray(0, this.length));
    this.length = 0;
    return bytes;
  }
}

/** Standard output. Whoever prints much awaits `flush` whenever it is `full`, and so keeps pace with the reader. */
export class Output extends Printed {
  constructor() {
    super(process.stdout.isTTY === true);
  }

  /** @throws ClosedPipe, or InputError (`CANNOT_WRITE`). */
  flush(): Promise<void> {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return this.write(bytes);
  }

  /** Prints bytes that were put together elsewhere, ahead of any that wait for `flush`. */
  async write(bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) return;
    const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(bytes, resolve);
    });
    if (!failure) return;
    if (failure.code === 'EPIPE' || failure.code === 'ECONNRESET') throw new ClosedPipe();
    throw new InputError('CANNOT_WRITE', `cannot write to standard output: ${failure.message}`, { cause: failure });
  }
}
