// A share is one shard's part of a query's output, as `--place` writes it and `shard combine` reads it:
//
//   {"share":1,"shard":0,…}   a header
//   rows of the first pattern, and an empty line; the same for each other pattern
//   end
//
// Rows that `combine` only joins are in their final form. Rows that it must add up or compare are JSON, with a label's bytes as
// Latin-1, since they need not be UTF-8.
import { openSync, readSync } from 'node:fs';
import type { ShardPlace } from '@refrain/collection';
import { InputError } from '@refrain/core';
import { labelOf, type PrinterFor } from '../printer.js';

const VERSION = 1;
const NEWLINE = 0x0a;
const END = 'end';
/** The size of a reader's buffer. It is small, since thousands of shares may be open at once. */
const READ_BYTES = 2 ** 14;

export const SHARE_END = `${END}\n`;

/** The commands whose rows `combine` must add up or compare. */
const COMPUTED = ['count', 'ms', 'mem'];

export interface ShareHeader extends Pick<ShardPlace, 'shard' | 'shards'> {
  readonly command: string;
  readonly flags: { readonly json?: boolean; readonly limit?: number; readonly positions?: number };
}

export function shareHeader({ shard, shards }: ShardPlace, command: string, flags: object): string {
  // These may differ from one shard to the next.
  const common = { ...flags, place: undefined, threads: undefined, file: undefined };
  return `${JSON.stringify({ share: VERSION, shard, shards, command, flags: common })}\n`;
}

/** `printerFor`, as it prints the rows of a share. */
export function sharing<Flags>(printerFor: PrinterFor<Flags>, command: string): PrinterFor<Flags> {
  const isComputed = COMPUTED.includes(command);
  return (collection, output, flags) => {
    const print = printerFor(collection, output, isComputed ? { ...flags, json: true } : flags);
    return function* (patterns) {
      if (patterns.length === 0) yield* print([]);
      for (const pattern of patterns) {
        const name = isComputed ? Buffer.from(labelOf(pattern)).toString('latin1') : pattern.name;
        yield* print([{ name, text: pattern.text }]);
        output.byte(NEWLINE);
        if (output.full) yield;
      }
    };
  };
}

/** Reads a share line by line. */
export class ShareReader {
  readonly header: ShareHeader;
  private readonly descriptor: number;
  private held = Buffer.alloc(0);
  private line: Buffer;

  constructor(readonly path: string) {
    this.descriptor = this.reading(() => openSync(path, 'r'));
    const first = this.nextLine().toString();
    if (!first.startsWith(`{"share":${VERSION},`)) throw this.invalid('is not the output of a query with --place');
    this.header = this.parsed(first);
    this.line = this.nextLine();
  }

  /** Whether all patterns have been read. */
  get ended(): boolean {
    return this.line.length === END.length && this.line.toString() === END;
  }

  /** The rows of the next pattern, without their newlines. They must be read to their end. */
  *rows(): Generator<Buffer> {
    for (; this.line.length > 0; this.line = this.nextLine()) yield this.line;
    this.line = this.nextLine();
  }

  /** `rows` of a command that is `COMPUTED`. */
  records<Row>(): Row[] {
    return Array.from(this.rows(), (row) => this.parsed<Row>(row.toString()));
  }

  invalid(cause: string): InputError {
    return new InputError('BAD_SHARE', `${this.path} ${cause}`);
  }

  private parsed<T>(json: string): T {
    try {
      return JSON.parse(json);
    } catch {
      throw this.invalid('is damaged');
    }
  }

  private nextLine(): Buffer {
    let end = this.held.indexOf(NEWLINE);
    while (end < 0) {
      const { held } = this;
      const grown = Buffer.allocUnsafe(2 * held.length + READ_BYTES);
      held.copy(grown);
      const length = this.reading(() =>
        readSync(this.descriptor, grown, held.length, grown.length - held.length, null),
      );
      if (length === 0) throw this.invalid('is cut short');
      this.held = grown.subarray(0, held.length + length);
      end = this.held.indexOf(NEWLINE, held.length);
    }
    const line = this.held.subarray(0, end);
    this.held = this.held.subarray(end + 1);
    return line;
  }

  private reading<T>(step: () => T): T {
    try {
      return step();
    } catch (cause) {
      throw new InputError('CANNOT_READ', `cannot read ${this.path}: ${(cause as Error).message}`, { cause });
    }
  }
}
