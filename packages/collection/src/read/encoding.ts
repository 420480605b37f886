// The one place where a file's encoding is told, and UTF-16 is decoded.
import { InputError } from '@refrain/core';
import { startsWith } from '../bytes.js';
import { Chunks, HEAD_BYTES } from './chunks.js';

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

async function* toUtf8(chunks: Chunks, encoding: Utf16, name: string): AsyncGenerator<Uint8Array> {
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
 * @throws InputError (`BAD_ENCODING`), as they are read, if UTF-16 breaks off.
 */
export async function decodeText(chunks: Chunks, name: string): Promise<Chunks> {
  const head = await chunks.peek(HEAD_BYTES);
  const encoding = utf16Of(head);
  if (encoding && decodes(head, encoding)) return new Chunks(toUtf8(chunks, encoding, name));
  if (startsWith(head, UTF8_MARK)) chunks.skip(UTF8_MARK.length);
  return chunks;
}
