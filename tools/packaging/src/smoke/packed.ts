import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Wasm } from './wasm.js';

/** Each holds FASTA in which this occurs once. */
export const PACKED_PATTERN = 'GATTACA';

const PACKED = {
  bz2: 'QlpoOTFBWSZTWbGYc0AAAAJPAAAQAAEogAQAMAAgADEMCBKnqbTJuSsmisGmL9OF3JFOFCQsZhzQAA==',
  xz: '/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAUPmEKR0FUVEFDQQo+YgpUVEFDQVQKAAAAAFdnwEjbRnuqAAEtFS8LcW0ftvN9AQAAAAAEWVo=',
  zst: 'KLUv/QRYqQAAPmEKR0FUVEFDQQo+YgpUVEFDQVQKyP4Tog==',
};

/** Writes a file for each decompressor from outside that can run, and gives their paths. */
export function writePacked(folder: string, wasm: Wasm): string[] {
  return Object.entries(PACKED)
    .filter(([extension]) => wasm === 'allowed' || extension === 'bz2')
    .map(([extension, base64]) => {
      const path = join(folder, `packed.fa.${extension}`);
      writeFileSync(path, base64, 'base64');
      return path;
    });
}
