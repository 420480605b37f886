// Decoding. The two functions differ only in their arithmetic, which each needs to keep to one kind of number.
import type { Parse } from './phrases.js';

/** Fills `target` from `skip` cells into `first` phrase on. All values are below 2^32, so the sums may wrap. */
export function copyNarrow(
  { reference, firsts, sources, lengths }: Parse,
  first: number,
  skip: number,
  target: Uint32Array,
): void {
  const total = target.length;
  for (let phrase = first, at = 0, offset = skip; at < total && phrase < lengths.length; phrase++, offset = 0) {
    const shift = (firsts[phrase] - reference[sources[phrase]]) | 0;
    const end = Math.min(total, at + lengths[phrase] - offset);
    let source = (sources[phrase] + offset) | 0;
    for (; at + 4 <= end; at += 4, source = (source + 4) | 0) {
      target[at] = (reference[source] + shift) | 0;
      target[(at + 1) | 0] = (reference[(source + 1) | 0] + shift) | 0;
      target[(at + 2) | 0] = (reference[(source + 2) | 0] + shift) | 0;
      target[(at + 3) | 0] = (reference[(source + 3) | 0] + shift) | 0;
    }
    for (; at < end; at++) target[at] = (reference[source++] + shift) | 0;
  }
}

export function copyWide(parse: Parse, first: number, skip: number, target: Float64Array): void {
  for (let phrase = first, at = 0; at < target.length && phrase < parse.lengths.length; phrase++) {
    for (let offset = phrase === first ? skip : 0; offset < parse.lengths[phrase] && at < target.length; offset++) {
      target[at++] = cellOf(parse, phrase, offset);
    }
  }
}

export function cellOf({ reference, firsts, sources }: Parse, phrase: number, offset: number): number {
  return firsts[phrase] + (reference[sources[phrase] + offset] - reference[sources[phrase]]);
}
