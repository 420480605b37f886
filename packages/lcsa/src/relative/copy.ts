// Decoding. The two functions differ only in their arithmetic, which each needs to keep to one kind of number.
import type { Parse } from './phrases.js';

/** So many phrases have their sources fetched at once. */
const BATCH = 128;

/** A load whose result is not kept would be dropped. */
const TOUCHED = /* @__PURE__ */ new Int32Array(1);

/**
 * Brings the sources of the next `cells` into the cache, in so short a loop that many are under way at once. Gives the
 * phrase after the last one of the batch.
 */
function fetchSources({ reference, sources, lengths }: Parse, first: number, cells: number): number {
  const most = Math.min(first + BATCH, lengths.length);
  let end = first;
  for (let covered = 0; end < most && covered < cells; end++) covered += lengths[end];
  let touched = 0;
  for (let phrase = first; phrase < end; phrase++) {
    const source = sources[phrase];
    touched ^= reference[source] ^ reference[(source + lengths[phrase] - 1) | 0];
  }
  TOUCHED[0] = touched;
  return end;
}

/** Fills `target` from `skip` cells into `first` phrase on. All values are below 2^32, so the sums may wrap. */
export function copyNarrow(parse: Parse, first: number, skip: number, target: Uint32Array): void {
  const { reference, firsts, sources, lengths } = parse;
  const total = target.length;
  for (let phrase = first, fetched = first, at = 0, offset = skip; at < total && phrase < lengths.length; phrase++) {
    if (phrase === fetched) fetched = fetchSources(parse, phrase, total - at + offset);
    const source = sources[phrase];
    const shift = (firsts[phrase] - reference[source]) | 0;
    const end = Math.min(total, at + lengths[phrase] - offset);
    for (const gap = (source + offset - at) | 0; at < end; at++) target[at] = (reference[(at + gap) | 0] + shift) | 0;
    offset = 0;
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
