import { ChunkReader, compressionOf, type Input } from '@refrain/formats';
import { unpackBzip2 } from './bzip2.js';
import { Failures } from './failures.js';
import { unpackGzip } from './gzip.js';
import { unpackXz } from './xz.js';
import { unpackZstd } from './zstd.js';

/** As many bytes as `compressionOf` needs. Waiting for more would hold up a slow pipe. */
const SIGNATURE_BYTES = 10;

/** Each loads its library when it is first called. */
const UNPACKERS = { gzip: unpackGzip, xz: unpackXz, zstd: unpackZstd, bzip2: unpackBzip2 };

/**
 * The bytes of `input`, unpacked if they are gzip, xz, zstd or bzip2, with any number of members.
 * @throws InputError: `BAD_GZIP`, `BAD_XZ`, `BAD_ZSTD` or `BAD_BZIP2` if they are cut short, damaged or followed by
 * something else; `COMPRESSED` if they use a feature that the library lacks.
 */
export async function* unpacked(input: Input, name: string): AsyncGenerator<Uint8Array> {
  const chunks = new ChunkReader(input);
  try {
    const compression = compressionOf(await chunks.peek(SIGNATURE_BYTES));
    if (compression === undefined || compression === 'zip') {
      yield* chunks;
      return;
    }
    for await (const chunk of UNPACKERS[compression](chunks, new Failures(name, compression))) {
      yield chunk;
      // One read can unpack to gigabytes, and the program's timers and signal handlers should run meanwhile.
      await new Promise(setImmediate);
    }
  } finally {
    await chunks.close();
  }
}
