import type { Gunzip } from 'node:zlib';
import { ByteBuffer } from '@refrain/core/toolkit';
import type { ChunkReader } from '@refrain/formats';
import { systemCode } from '../errors.js';
import type { Failures } from './failures.js';
import { viewOf } from './member.js';

const OUTPUT_BYTES = 2 ** 17;

// A member of a bgzip file opens with 18 bytes that end in its length less one (SAM specification, §4.1).
const BGZF_HEADER_BYTES = 18;
const BGZF_MAX_BYTES = 2 ** 16;

/** The length of the bgzip member that starts at `at`, or 0 if none does. */
function bgzfLength(view: DataView, at: number): number {
  if (at + BGZF_HEADER_BYTES > view.byteLength) return 0;
  const opens = view.getUint32(at) === 0x1f8b0804 && view.getUint32(at + 12) === 0x42430200;
  return opens ? view.getUint16(at + 16, true) + 1 : 0;
}

/** bgzip closes a file with an empty member. That is the only sign of a cut that falls between two members. */
function lacksBgzfEnd(tail: Uint8Array): boolean {
  const view = viewOf(tail);
  for (let at = 0; at < tail.length; at++) {
    if (at + bgzfLength(view, at) === tail.length) return view.getUint32(tail.length - 4) !== 0;
  }
  return false;
}

/** Writes `chunks` to `gunzip`, and makes the checks at their end that zlib leaves out. */
async function feed(gunzip: Gunzip, chunks: ChunkReader, failures: Failures): Promise<void> {
  const isBgzf = bgzfLength(viewOf(await chunks.peek(BGZF_HEADER_BYTES)), 0) > 0;
  const tail = new ByteBuffer();
  const closed = new Promise((resolve) => gunzip.once('close', resolve));
  let fed = 0;
  for await (const chunk of chunks) {
    // zlib stops for good at a zero after a member. Zeros are padding, as gzip has it, but nothing may follow them.
    if (gunzip.bytesWritten === fed) {
      await Promise.race([new Promise((resolve) => gunzip.write(chunk, resolve)), closed]);
    }
    if (gunzip.errored) return;
    const unread = chunk.subarray(Math.max(0, gunzip.bytesWritten - fed));
    if (unread.some((byte) => byte !== 0)) throw failures.bad('is followed by something else');
    fed += chunk.length;
    if (!isBgzf) continue;
    const dropped = Math.max(0, tail.length - BGZF_MAX_BYTES);
    tail.bytes.copyWithin(0, dropped, tail.length);
    tail.length -= dropped;
    tail.append(chunk);
  }
  if (lacksBgzfEnd(tail.view())) throw failures.bad('is cut short: it lacks the closing block that bgzip writes');
  gunzip.end();
}

export async function* unpackGzip(chunks: ChunkReader, failures: Failures): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const gunzip = createGunzip({ chunkSize: OUTPUT_BYTES });
  // Errors arrive through the iterator. This listener is for one that comes after the reader has stopped.
  gunzip.on('error', () => undefined);
  const feeding = feed(gunzip, chunks, failures);
  feeding.catch((error) => gunzip.destroy(error));
  try {
    yield* gunzip;
    await feeding;
  } catch (error) {
    const code = systemCode(error);
    if (code === 'Z_BUF_ERROR') throw failures.cut(error);
    if (code?.startsWith('Z_')) throw failures.damaged(error);
    throw error;
  } finally {
    gunzip.destroy(new Error('the reader has stopped'));
  }
}
