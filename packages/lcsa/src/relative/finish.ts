import { integerArray } from '@refrain/core/toolkit';
import { MAX_PHRASE_LENGTH, type Parse, Phrases } from './phrases.js';
import type { Reference } from './reference.js';

/** Parses the array that `phrases` stand for anew, so that its early cells gain from the whole reference too. */
export function parseAgain(reference: Reference, phrases: Phrases, onWindow: (cells: number) => void): Phrases {
  const again = new Phrases();
  const window = new Float64Array(MAX_PHRASE_LENGTH);
  for (let phrase = 0; phrase < phrases.count; ) {
    let end = 0;
    for (; phrase < phrases.count && end + phrases.lengths[phrase] <= window.length; phrase++) {
      const source = phrases.sources[phrase];
      const shift = phrases.firsts[phrase] - reference.cells[source];
      for (let i = 0, length = phrases.lengths[phrase]; i < length; i++)
        window[end++] = reference.cells[source + i] + shift;
    }
    for (let at = 0; at < end; at += again.lengths[again.count - 1]) {
      const length = reference.match(window, at, end);
      again.push(window[at], reference.source, length);
    }
    onWindow(end);
  }
  return again;
}

/** The parse in arrays of its own size, without the cells of the reference that no phrase copies. */
export function trim(reference: Reference, { count, firsts, sources, lengths }: Phrases, largest: number): Parse {
  // First how many more phrases cover each cell than the one before; then where the cell goes.
  const places = new Int32Array(reference.length + 1);
  for (let phrase = 0; phrase < count; phrase++) {
    places[sources[phrase]]++;
    places[sources[phrase] + lengths[phrase]]--;
  }
  const cells = integerArray(reference.length, largest);
  let kept = 0;
  for (let cell = 0, covering = 0; cell < reference.length; cell++) {
    covering += places[cell];
    places[cell] = kept;
    if (covering > 0) cells[kept++] = reference.cells[cell];
  }
  const narrowFirsts = integerArray(count, largest);
  narrowFirsts.set(firsts.subarray(0, count));
  return {
    reference: cells.slice(0, kept),
    firsts: narrowFirsts,
    sources: sources.subarray(0, count).map((source) => places[source]),
    lengths: lengths.slice(0, count),
  };
}
