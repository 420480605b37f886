// What the readers that give batches of whole items share.

import { type ByteBuffer, checkLimit, MAX_ARRAY_LENGTH, withinMemory } from '@refrain/core/toolkit';
import { ChunkReader, HEAD_BYTES, type Input } from './chunk-reader.js';
import { refuseCompressed } from './compression.js';
import { decodeText, refuseUtf32 } from './encoding.js';
import type { Parser } from './parser.js';

/**
 * Decodes the text file `name`, and yields what its parser has found after each chunk. `parserFor` sees the start of
 * the text, and the array that the parser is to fill.
 */
export async function* readBatches<T>(
  input: Input,
  name: string,
  parserFor: (head: Uint8Array, found: T[]) => Parser,
): AsyncGenerator<T[]> {
  const chunks = new ChunkReader(input);
  try {
    const text = await decodeText(chunks, name);
    const head = await text.peek(HEAD_BYTES);
    refuseCompressed(head, name);
    refuseUtf32(head, name);
    const found: T[] = [];
    const parser = parserFor(head, found);
    for await (const chunk of text) {
      parser.push(chunk);
      if (found.length > 0) yield found.splice(0);
    }
    parser.end();
    if (found.length > 0) yield found;
  } finally {
    await chunks.close();
  }
}

/** Adds `bytes[start, end)` to the pattern or the sequence in `text`, which starts on `line` of the file `name`. */
export function extend(
  text: ByteBuffer,
  bytes: Uint8Array,
  start: number,
  end: number,
  name: string,
  line: number,
  what: string,
): void {
  const length = text.length + end - start;
  if (length <= text.bytes.length) {
    text.append(bytes, start, end);
    return;
  }
  checkLimit(`${name}:${line}: the length of a ${what}`, length, MAX_ARRAY_LENGTH);
  const need = { task: `${name}:${line}: holding this ${what}`, remedy: 'cut it into pieces' };
  withinMemory({}, need, () => text.append(bytes, start, end));
}
