import type { Symbols } from '@refrain/core';
import { highestBit, symbolArray } from '@refrain/core/toolkit';
import { type Coded, countCodes } from '../shared/symbol-map.js';

/** A sequence is shorter than 2^32, so its symbols fall into at most this many classes. */
export const MAX_CLASSES = 32;

interface Partition {
  readonly classOfCode: Uint8Array;
  readonly classOfPosition: Uint8Array;
  /** For each class, how many codes it has, and its positions' codes as offsets among them. */
  readonly classes: readonly { readonly size: number; readonly offsets: Symbols }[];
}

/** Puts the codes that have the same ⌊log₂(n / count)⌋ in one class. Empty classes get no number. */
export function partition(coded: Coded): Partition {
  const { codes } = coded;
  const counts = countCodes(coded);
  const rarities = new Uint8Array(counts.length).map((_, code) => highestBit(codes.length / counts[code]));
  const used = [...new Set(rarities)].sort((a, b) => a - b);
  const classOfCode = rarities.map((rarity) => used.indexOf(rarity));

  const sizes = new Uint32Array(used.length);
  const lengths = new Uint32Array(used.length);
  const offsetOfCode = new Uint32Array(counts.length);
  for (let code = 0; code < counts.length; code++) {
    offsetOfCode[code] = sizes[classOfCode[code]]++;
    lengths[classOfCode[code]] += counts[code];
  }

  const offsets = Array.from(lengths, (length) => symbolArray(length, codes.BYTES_PER_ELEMENT));
  const classOfPosition = new Uint8Array(codes.length);
  const filled = new Uint32Array(used.length);
  for (let i = 0; i < codes.length; i++) {
    const group = classOfCode[codes[i]];
    classOfPosition[i] = group;
    offsets[group][filled[group]++] = offsetOfCode[codes[i]];
  }
  const classes = offsets.map((inClass, group) => ({ size: sizes[group], offsets: inClass }));
  return { classOfCode, classOfPosition, classes };
}
