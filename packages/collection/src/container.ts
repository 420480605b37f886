// Reading a stored structure from a stream, which does not tell its size.
import { FormatError, type MemoryControl, readRecord } from '@refrain/core';
import { ByteBuffer, withinMemory } from '@refrain/core/toolkit';

/** Enough for the magic number. */
export const MAGIC_BYTES = 8;

/** Whether the data that opens with `head` is Refrain's, as far as those bytes tell. */
export function opensContainer(head: Uint8Array): boolean {
  try {
    readRecord(head.subarray(0, MAGIC_BYTES));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return error.code !== 'FOREIGN';
  }
  return true;
}

/** Collects the chunks of the file `name`. Foreign data may be of any size, so it is refused before it is read. */
export class ContainerBuffer {
  private readonly stored = new ByteBuffer();

  constructor(
    private readonly name: string,
    private readonly control: MemoryControl = {},
  ) {}

  /** @throws FormatError (`FOREIGN`), or LimitError. */
  append(chunk: Uint8Array): void {
    const { stored } = this;
    const isAtStart = stored.length < MAGIC_BYTES;
    withinMemory(this.control, { task: `reading ${this.name}`, remedy: 'use a smaller file' }, () =>
      stored.append(chunk),
    );
    if (isAtStart && !opensContainer(stored.view())) readRecord(stored.view());
  }

  view(): Uint8Array {
    return this.stored.view();
  }
}
