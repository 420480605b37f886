// Forged files that once caused a crash or a hang, kept as tests. Each is compressed, beside the text that its queries
// draw on.
import fs from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import type { Symbols } from '@refrain/core';
import type { Sample } from './campaign.js';
import { decode, encode } from './forge/container.js';

/** Writes `folder/Class.label.br`. */
export function saveFinding(folder: string, className: string, label: string, { bytes, text }: Sample): void {
  const packed = brotliCompressSync(encode({ kind: 'Finding', version: 1, fields: { bytes, text } }));
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, `${className}.${label}.br`), packed);
}

export function loadFinding(path: string): Sample {
  const { bytes, text } = decode(brotliDecompressSync(fs.readFileSync(path))).fields;
  return { bytes: bytes as Uint8Array, text: text as Symbols };
}
