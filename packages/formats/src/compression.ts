import { InputError } from '@refrain/core';

/** The kinds of compressed file that `compressionOf` knows. */
export type Compression = 'gzip' | 'xz' | 'zstd' | 'bzip2' | 'zip';

/** How many bytes `compressionOf` looks at. */
const SIGNATURE_BYTES = 10;

/**
 * The opening bytes of each kind, in hexadecimal. A signature of letters is long enough that no text starts with it.
 * Most also match a file that ends inside the signature, so that such a file is reported as cut short.
 */
const SIGNATURES: readonly (readonly [Compression, RegExp])[] = [
  ['gzip', /^1f8b(08|$)/],
  ['xz', /^fd37(7a585a00|(7a(58(5a)?)?)?$)/],
  ['zstd', /^(28b52f(fd|$)|5.2a4d18)/],
  ['bzip2', /^425a683[1-9](314159265359|177245385090|(31(41(59(26(53)?)?)?)?)?$)/],
  ['zip', /^504b(0304|0506|0708)/],
];

/**
 * What the file that opens with `head` was compressed by, if anything. Its first 10 bytes are enough.
 *
 * @example
 * compressionOf(Uint8Array.of(0x1f, 0x8b, 0x08, 0x00)); // 'gzip'
 */
export function compressionOf(head: Uint8Array): Compression | undefined {
  let opening = '';
  for (const byte of head.subarray(0, SIGNATURE_BYTES)) opening += byte.toString(16).padStart(2, '0');
  return SIGNATURES.find(([, signature]) => signature.test(opening))?.[0];
}

/** @throws InputError (`COMPRESSED`) if the file that opens with `head` is compressed. */
export function refuseCompressed(head: Uint8Array, name: string): void {
  const compression = compressionOf(head);
  if (compression) throw new InputError('COMPRESSED', `${name}: this is ${compression} data; unpack it first`);
}
