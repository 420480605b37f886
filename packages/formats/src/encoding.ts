// The one place where a file's encoding is told, UTF-16 is decoded and UTF-8 is checked.
import { InputError } from '@refrain/core';
import { startsWith } from '@refrain/core/toolkit';
import { ChunkReader, HEAD_BYTES, viewOf } from './chunk-reader.js';

type Utf16 = 'utf-16le' | 'utf-16be';

export const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

function isUtf32(head: Uint8Array): boolean {
  return UTF32_MARKS.some((mark) => startsWith(head, mark));
}

/** @throws InputError (`BAD_ENCODING`) if the file that opens with `head` is UTF-32, which no parser reads. */
export function refuseUtf32(head: Uint8Array, name: string): void {
  if (isUtf32(head)) throw new InputError('BAD_ENCODING', `${name}: the file is UTF-32; save it as UTF-8`);
}

/** With no mark, only text that is nearly all ASCII and free of control characters is taken for UTF-16. */
function isUnmarkedUtf16(head: Uint8Array, lowByte: number): boolean {
  const units = Math.floor(head.length / 2);
  let foreign = 0;
  for (let at = 0; at < 2 * units; at += 2) {
    const unit = head[at + lowByte] + 256 * head[at + 1 - lowByte];
    if (unit < 0x09 || (unit > 0x0d && unit < 0x20)) return false;
    if (unit >= 0x80 && ++foreign > units / 4) return false;
  }
  return units >= 2;
}

function utf16Of(head: Uint8Array): Utf16 | undefined {
  if (isUtf32(head)) return undefined;
  if (startsWith(head, [0xff, 0xfe]) || isUnmarkedUtf16(head, 0)) return 'utf-16le';
  if (startsWith(head, [0xfe, 0xff]) || isUnmarkedUtf16(head, 1)) return 'utf-16be';
  return undefined;
}

/** Binary data can open with the two bytes of a mark by chance. */
function decodes(head: Uint8Array, encoding: Utf16): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(head, { stream: head.length === HEAD_BYTES });
    return true;
  } catch {
    return false;
  }
}

async function* toUtf8(chunks: ChunkReader, encoding: Utf16, name: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  const convert = (chunk?: Uint8Array) => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch (cause) {
      const message = `${name}: the file starts as UTF-16, but is damaged or cut short further on`;
      throw new InputError('BAD_ENCODING', message, { cause });
    }
  };
  for await (const chunk of chunks) yield convert(chunk);
  yield convert();
}

/**
 * The text in `chunks` without its byte-order mark, and in UTF-8 if it was in UTF-16. Other bytes stay as they are.
 * Read from the result, and close `chunks`. `name` is the file's name, for messages.
 * @throws InputError (`BAD_ENCODING`), as they are read, if UTF-16 breaks off.
 */
export async function decodeText(chunks: ChunkReader, name: string): Promise<ChunkReader> {
  const head = await chunks.peek(HEAD_BYTES);
  const encoding = utf16Of(head);
  if (encoding && decodes(head, encoding)) return new ChunkReader(toUtf8(chunks, encoding, name));
  if (startsWith(head, UTF8_MARK)) chunks.skip(UTF8_MARK.length);
  return chunks;
}

/** Tells whether bytes that come in chunks are UTF-8, by table 3-7 of the Unicode Standard. It keeps none of them. */
export class Utf8Check {
  private failed = false;
  /** How many bytes the open character lacks, and the bounds of the next of them. */
  private lacking = 0;
  private least = 0x80;
  private most = 0xbf;

  /** Whether the bytes so far are whole, well-formed characters. */
  get valid(): boolean {
    return !this.failed && this.lacking === 0;
  }

  /** Reads the next chunk, which may end inside a character. */
  push(chunk: Uint8Array): this {
    const words = viewOf(chunk);
    for (let at = 0; at < chunk.length && !this.failed; at++) {
      if (this.lacking === 0) while (at + 4 < chunk.length && (words.getInt32(at, true) & 0x80808080) === 0) at += 4;
      this.step(chunk[at]);
    }
    return this;
  }

  private step(byte: number): void {
    if (this.lacking > 0) {
      this.failed = byte < this.least || byte > this.most;
      this.lacking--;
      this.least = 0x80;
      this.most = 0xbf;
    } else if (byte >= 0x80) {
      this.failed = byte < 0xc2 || byte > 0xf4;
      this.lacking = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      this.least = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
      this.most = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    }
  }
}

/** Whether `bytes` are whole, well-formed characters of UTF-8. */
export function isUtf8(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80) return new Utf8Check().push(bytes).valid;
  return true;
}
