import { InputError } from '@refrain/core';

export type Compression = 'gzip' | 'xz' | 'zstd' | 'bzip2' | 'zip';

/** How many bytes `compressionOf` looks at. */
export const SIGNATURE_BYTES = 10;

/**
 * The opening bytes of each, in hexadecimal. Those that are letters go on far enough that no text has them. A file that
 * is cut within them is still known, as far as that can be.
 */
const SIGNATURES: readonly (readonly [Compression, RegExp])[] = [
  ['gzip', /^1f8b(08|$)/],
  ['xz', /^fd37(7a585a00|(7a(58(5a)?)?)?$)/],
  ['zstd', /^(28b52f(fd|$)|5.2a4d18)/],
  ['bzip2', /^425a683[1-9](314159265359|177245385090|(31(41(59(26(53)?)?)?)?)?$)/],
  ['zip', /^504b(0304|0506|0708)/],
];

/** What the file that opens with `head` was compressed by, if anything. */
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
