// The browser's DecompressionStream stops after one member, and bgzip writes many. pako is zlib, checksums included.

import { InputError } from '@refrain/core';
import { compressionOf } from '@refrain/formats';
import { Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset } from 'pako';
import type { NamedFile } from '../protocol.js';
import { bytesOf } from './blobs.js';

const OUTPUT_BYTES = 2 ** 17;
/** zlib's code for the largest window and a gzip wrapper. */
const GZIP_WINDOW_BITS = 15 + 16;

export async function isGzip(contents: Blob): Promise<boolean> {
  return compressionOf(await bytesOf(contents, 0, 3)) === 'gzip';
}

/** bgzip marks each member with an extra field called BC (SAM specification, §4.1). */
async function isBgzip(contents: Blob): Promise<boolean> {
  const header = await bytesOf(contents, 0, 14);
  return header[3] === 4 && String.fromCharCode(header[12], header[13]) === 'BC';
}

/**
 * Unpacks `stored`, the chunks of a gzip file of any number of members. Each chunk is valid until the next is asked for.
 * @throws InputError (`BAD_GZIP`) if the file is cut short, damaged or followed by anything but zeros.
 */
export async function* gunzipped(file: NamedFile, stored: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const refusal = (cause: string) => new InputError('BAD_GZIP', `${file.name}: the gzip data ${cause}`);
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(OUTPUT_BYTES);
  let place: 'in a member' | 'after a member' | 'in the padding' = 'in a member';
  let lastLength = 0;
  for await (const input of stored) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    while (stream.avail_in > 0) {
      if (place === 'after a member') place = input[stream.next_in] === 0 ? 'in the padding' : 'in a member';
      if (place === 'in the padding') {
        if (input.subarray(stream.next_in).some((byte) => byte !== 0)) throw refusal('is followed by something else');
        break;
      }
      Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END) throw refusal('is damaged, or followed by something else');
      yield stream.output.subarray(0, stream.next_out);
      if (status !== Z_STREAM_END) continue;
      place = 'after a member';
      lastLength = stream.total_out;
      zlibInflateReset(stream);
    }
  }
  // bgzip closes a file with an empty member, which is the only sign of a cut between two members.
  if (place === 'in a member' || (lastLength > 0 && (await isBgzip(file.contents)))) throw refusal('is cut short');
}
