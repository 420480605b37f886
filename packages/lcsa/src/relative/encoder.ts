import type { BuildControl } from '@refrain/core';
import { checkIntegers, report } from '@refrain/core/toolkit';
import { parseAgain, trim } from './finish.js';
import { Parser } from './parser.js';
import { MAX_PHRASE_LENGTH, type Parse } from './phrases.js';

/** With shorter phrases than this, a second pass is slow and saves little. */
const MIN_MEAN_TO_PARSE_AGAIN = 10;

/** Parses the cells of `chunks`. They pass through a fixed window, so the result does not depend on how they were cut. */
export function encode(chunks: Iterable<ArrayLike<number>>, control: BuildControl, total?: number): Parse {
  const parser = new Parser();
  const window = new Float64Array(MAX_PHRASE_LENGTH);
  let length = 0;
  let filled = 0;
  let largest = 0;
  for (const chunk of chunks) {
    largest = Math.max(largest, checkIntegers('values', chunk));
    for (let at = 0; at < chunk.length; ) {
      const end = Math.min(chunk.length, at + window.length - filled);
      length += end - at;
      while (at < end) window[filled++] = chunk[at++];
      if (filled < window.length) continue;
      parser.parse(window);
      filled = 0;
      report(control, 'choosing a reference', length, total);
    }
  }
  parser.parse(window.subarray(0, filled));

  const { reference, phrases } = parser;
  if (length < MIN_MEAN_TO_PARSE_AGAIN * phrases.count) return trim(reference, phrases, largest);
  let done = 0;
  const again = parseAgain(reference, phrases, (cells) => {
    done += cells;
    report(control, 'parsing against the reference', done, length);
  });
  return trim(reference, again, largest);
}
