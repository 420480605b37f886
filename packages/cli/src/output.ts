import { InputError } from '@refrain/core';
import { TerminalFilter } from './terminal.js';

/** How much a worker sends at a time, and how much is written at a time. Smaller writes make a long output a tenth slower. */
const PIECE_BYTES = 2 ** 16;
const WRITE_BYTES = 2 ** 18;

/** Below this length a loop copies faster than `set`. */
const SHORT = 12;

/** The most digits of an integer below 2^53. */
const MAX_DIGITS = 16;

/** Whoever read standard output has gone, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

/** Bytes that are put together for printing, with no string made for a number or a line. */
export class Printed {
  private buffer: Buffer;
  private length = 0;

  constructor(
    /** Whether the bytes are bound for a terminal. */
    readonly isTerminal = false,
    private readonly fullLength = PIECE_BYTES,
  ) {
    this.buffer = Buffer.allocUnsafe(2 * fullLength);
  }

  /** Whether it is time to hand the bytes on. */
  get full(): boolean {
    return this.length >= this.fullLength;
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

  /** Prints a short string faster than `text` does. Gives false, and prints nothing, unless it is ASCII that needs no escape. */
  plainText(text: string, escapes: Uint8Array): boolean {
    this.makeRoom(text.length);
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80 || escapes[code] !== 0) return false;
      buffer[length + i] = code;
    }
    this.length += text.length;
    return true;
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

  /** Gives the bytes and empties the buffer. They stay valid until more are printed. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.buffer.buffer, this.buffer.byteOffset, this.length);
    this.length = 0;
    return bytes;
  }
}

/** Standard output. Whoever prints much awaits `flush` whenever it is `full`, and so never runs far ahead of the reader. */
export class Output extends Printed {
  private readonly filter: TerminalFilter | undefined;

  /** A terminal gets no control character but tab and newline, and the `COLOURS` of a printer that `hasColours`. */
  constructor({ hasColours = false } = {}) {
    super(process.stdout.isTTY === true, process.stdout.isTTY ? PIECE_BYTES : WRITE_BYTES);
    this.filter = this.isTerminal ? new TerminalFilter(hasColours) : undefined;
  }

  /** @throws ClosedPipe, or InputError (`CANNOT_WRITE`). */
  flush(): Promise<void> {
    return this.write(this.take());
  }

  /** The last `flush` of bytes that may stop in the middle of a character. */
  async end(): Promise<void> {
    await this.flush();
    if (this.filter) await this.send(this.filter.end());
  }

  /** Prints bytes that were put together elsewhere, ahead of any that wait for `flush`. */
  async write(bytes: Uint8Array): Promise<void> {
    await this.send(this.filter ? this.filter.push(bytes) : bytes);
  }

  private async send(data: Uint8Array | string): Promise<void> {
    if (data.length === 0) return;
    const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(data, resolve);
    });
    if (!failure) return;
    if (failure.code === 'EPIPE' || failure.code === 'ECONNRESET') throw new ClosedPipe();
    throw new InputError('CANNOT_WRITE', `cannot write to standard output: ${failure.message}`, { cause: failure });
  }
}
