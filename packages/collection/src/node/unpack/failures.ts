// What can be wrong with compressed data.
import { InputError } from '@refrain/core';
import type { Compression } from '@refrain/formats';

/** The errors for the file `name`, which `compression` has made. */
export class Failures {
  constructor(
    private readonly name: string,
    private readonly compression: Compression,
  ) {}

  /** The code is `BAD_GZIP`, `BAD_XZ`, `BAD_ZSTD` or `BAD_BZIP2`. */
  bad(what: string, cause?: unknown): InputError {
    const { name, compression } = this;
    return new InputError(`BAD_${compression.toUpperCase()}`, `${name}: the ${compression} data ${what}`, { cause });
  }

  cut(cause?: unknown): InputError {
    return this.bad('is cut short; copy or download the file again', cause);
  }

  damaged(cause?: unknown): InputError {
    return this.bad('is damaged, or followed by something else', cause);
  }

  /** For data that may be sound, but that only the compressor's own command can unpack. */
  unsupported(what: string, cause?: unknown): InputError {
    const message = `${this.name}: this ${this.compression} data ${what}; unpack it first`;
    return new InputError('COMPRESSED', message, { cause });
  }
}
