import { Chunks, HEAD_BYTES, type Input } from './chunks.js';
import { refuseCompressed } from './compression.js';
import { decodeText, refuseUtf32 } from './encoding.js';
import type { Parser } from './parser.js';

/** Yields what `parser` has put into `found` after each chunk, and at the end. */
export async function* parseChunks<T>(
  text: AsyncIterable<Uint8Array>,
  parser: Parser,
  found: T[],
): AsyncGenerator<T[]> {
  for await (const chunk of text) {
    parser.push(chunk);
    if (found.length > 0) yield found.splice(0);
  }
  parser.end();
  if (found.length > 0) yield found;
}

/**
 * Decodes the text file `name`, and yields what its parser has found after each chunk. `parserFor` sees the start of
 * the text, and the array that the parser is to fill.
 */
export async function* readBatches<T>(
  input: Input,
  name: string,
  parserFor: (head: Uint8Array, found: T[]) => Parser,
): AsyncGenerator<T[]> {
  const chunks = new Chunks(input);
  try {
    const text = await decodeText(chunks, name);
    const head = await text.peek(HEAD_BYTES);
    refuseCompressed(head, name);
    refuseUtf32(head, name);
    const found: T[] = [];
    yield* parseChunks(text, parserFor(head, found), found);
  } finally {
    await chunks.close();
  }
}
