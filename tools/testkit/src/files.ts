// For the tests of readers. Bytes are written as Latin-1 strings, so that a difference can be read.
import { expect } from 'vitest';

export const raw = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
export const shown = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
export const joined = (chunks: Iterable<Uint8Array>) => Array.from(chunks, shown).join('');
export const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** `bytes` in chunks of `size` that share one buffer, as a file reader hands them out. */
export function* inChunks(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(size + 1).subarray(1);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.fill(0x21).set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

/** Every way to cut `bytes` in two, and into equal chunks of every size. */
export function* chunkings(bytes: Uint8Array): Generator<Iterable<Uint8Array>> {
  for (let at = 1; at <= bytes.length; at++) {
    yield [bytes.subarray(0, at), bytes.subarray(at)].filter((chunk) => chunk.length > 0);
    yield inChunks(bytes, at);
  }
}

/** A text with LF line ends, as people and their programs save it. */
export function savedForms(text: string): [form: string, bytes: Uint8Array][] {
  const windows = text.replaceAll('\n', '\r\n');
  return Object.entries({
    LF: Buffer.from(text),
    CRLF: Buffer.from(windows),
    CR: Buffer.from(text.replaceAll('\n', '\r')),
    'no final newline': Buffer.from(text.slice(0, -1)),
    'a byte-order mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE': utf16(`\ufeff${windows}`),
    'UTF-16BE': utf16(`\ufeff${text}`).swap16(),
    'UTF-16LE with no mark': utf16(text),
    'UTF-16BE with no mark': utf16(text).swap16(),
  });
}

/** `savedForms`, and what changes nothing in a file whose blanks mean nothing. */
export function looseForms(text: string): [form: string, bytes: Uint8Array][] {
  return [
    ...savedForms(text),
    ['blank lines', Buffer.from(`\n \n${text.replaceAll('\n', '\n\n')}`)],
    ['trailing blanks', Buffer.from(text.replaceAll('\n', ' \t\n'))],
    ['byte-order marks, as from joined files', Buffer.from(text.replace(/^/gm, '\ufeff'))],
    ['CR CR LF', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
  ];
}

export async function flattened<T>(batches: AsyncIterable<T[]>): Promise<T[]> {
  const all: T[] = [];
  for await (const batch of batches) all.push(...batch);
  return all;
}

export function failure(code: string, message: RegExp = /./) {
  return { code, message: expect.stringMatching(message) };
}
