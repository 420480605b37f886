// bzip2, by the block decoder of the package unbzip2-stream.
//
// That package's stream has no back-pressure, and takes some cut files for whole. So the decoder is fed from here, and
// its version is pinned.
/// <reference path="./unbzip2-stream.d.ts" />
import { InputError } from '@refrain/core';
import { ByteBuffer } from '@refrain/core/toolkit';
import type { ChunkReader } from '@refrain/formats';
import type { Failures } from './failures.js';

const CELLS_PER_LEVEL = 100_000;
const HEADER_BYTES = 4;

/** The longest packed block: each cell has a code of at most 20 bits, and the tables take less than the rest. */
const MAX_BLOCK_BYTES = 2 ** 22;

/** Reads bits, the highest first, from what a `ChunkReader` has shown. */
class BitReader {
  private bytes: Uint8Array = new Uint8Array(0);
  private position = 0;

  constructor(
    private readonly chunks: ChunkReader,
    private readonly failures: Failures,
  ) {}

  /** Makes `length` bytes ready, or all that are left. Returns whether there is any. */
  async prepare(length: number): Promise<boolean> {
    const passed = this.position >>> 3;
    if (this.bytes.length - passed >= length) return true;
    this.chunks.skip(passed);
    this.position &= 7;
    this.bytes = await this.chunks.peek(2 * length);
    return this.bytes.length > 0;
  }

  readonly read = (count: number | null): number => {
    const { bytes, position } = this;
    const end = position + (count ?? -position & 7);
    if (end > 8 * bytes.length) throw this.failures.cut();
    let value = 0;
    for (let at = position; at < end; at++) value = (value << 1) | ((bytes[at >>> 3] >>> (~at & 7)) & 1);
    this.position = end;
    return value;
  };
}

export async function* unpackBzip2(chunks: ChunkReader, failures: Failures): AsyncGenerator<Uint8Array> {
  const { default: bzip2 } = await import('unbzip2-stream/lib/bzip2.js');
  const bits = new BitReader(chunks, failures);
  const output = new ByteBuffer();
  const put = (byte: number) => output.push(byte);
  const checked = <T>(decode: () => T): T => {
    try {
      return decode();
    } catch (error) {
      throw error instanceof InputError ? error : failures.damaged(error);
    }
  };
  let cells = new Int32Array(0);
  while (await bits.prepare(HEADER_BYTES)) {
    const size = CELLS_PER_LEVEL * checked(() => bzip2.header(bits.read));
    if (cells.length < size) cells = new Int32Array(size);
    for (let checksum: number | null = 0; checksum !== null; ) {
      await bits.prepare(MAX_BLOCK_BYTES);
      const before: number = checksum;
      output.length = 0;
      checksum = checked(() => bzip2.decompress(bits.read, put, cells, size, before));
      if (output.length > 0) yield output.view();
    }
  }
}
