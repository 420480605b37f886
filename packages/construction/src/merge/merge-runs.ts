import type { Alphabet, MemoryControl } from '@refrain/core';
import { checkInteger, checkLimit, symbolArray, withinMemory } from '@refrain/core/toolkit';
import { type BwtRuns, bookmarkSpacingFor, type SampledRuns, type SampleOptions, sampleRuns } from '@refrain/rlbwt';
import { checkedSamples, codeRuns, codeTogether, namedRuns, SENTINEL_HEAD } from '@refrain/rlbwt/toolkit';
import { RunCollector, SENTINEL, trimmed } from '../run-collector.js';
import { interleave } from './interleave.js';
import { moveTail } from './move-tail.js';
import { cutAtBookmarks, type Pieces } from './pieces.js';
import { Resampler } from './resampler.js';

export interface MergeOptions extends SampleOptions, MemoryControl {}

function countRuns(names: Uint32Array): number {
  let runs = 1;
  for (let piece = 1; piece < names.length; piece++) if (names[piece] !== names[piece - 1]) runs++;
  return runs;
}

function withSymbols({ symbols: names, lengths, sentinelRun }: BwtRuns, alphabet: Alphabet): BwtRuns {
  const symbols = symbolArray(names.length, alphabet.bytesPerSymbol);
  for (let run = 0; run < names.length; run++)
    if (run !== sentinelRun) symbols[run] = alphabet.symbolOf(names[run] - 1);
  return { symbols, lengths, sentinelRun };
}

function joinPieces({ names, lengths, firstPositions, lastPositions }: Pieces, alphabet: Alphabet, textLength: number) {
  const runs = new RunCollector(textLength, alphabet.bytesPerSymbol, names.length);
  for (let piece = 0; piece < names.length; piece++) {
    const symbol = names[piece] === SENTINEL_HEAD ? SENTINEL : alphabet.symbolOf(names[piece] - 1);
    runs.add(symbol, lengths[piece], firstPositions[piece], lastPositions[piece]);
  }
  return runs;
}

/**
 * The sampled runs of one text followed by another, from the runs of the two: exactly what `buildRuns` gives for the
 * whole. It takes O(r) words, for the runs and bookmarks of the inputs and the result.
 *
 * The time is O(r log r), and O(log r) for each symbol of the second text, of the longest end of the first that occurs
 * twice in it, and of the way from each new run back to an old sample. So appending a short text is cheap. The first
 * text is walked from end to end only if it is the shorter, comes without samples, or gets closer bookmarks.
 *
 * @throws RangeError unless both are maximal runs, with one sentinel among them.
 * @throws InputError (`NOT_A_BWT`) if a walk shows that no text has such runs.
 * @example
 * mergeRuns(buildRuns('ban'), buildRuns('ana')).lengths; // Uint32Array [1, 2, 1, 1, 2], as for banana
 */
export function mergeRuns(first: BwtRuns | SampledRuns, second: BwtRuns, options: MergeOptions = {}): SampledRuns {
  checkInteger('bookmarkSpacing', options.bookmarkSpacing ?? 1, 1);
  return withinMemory(options, { task: 'merging', remedy: 'keep the two apart' }, () => {
    const { alphabet, texts } = codeTogether(codeRuns(first), codeRuns(second));
    const textLength = texts[0].length - 1 + (texts[1].length - 1);
    checkLimit('the number of rows', textLength + 1, Number.MAX_SAFE_INTEGER);
    const sampled = checkedSamples(first, texts[0].length, options);

    const earlier = cutAtBookmarks(sampled, texts[0].names, texts[0].length - 1);
    const { pivot, later } = moveTail(earlier, texts[1], options);
    if (pivot === 0) return sampleRuns(withSymbols(later, alphabet), options);
    const merged = interleave(earlier, namedRuns(later.symbols as Uint32Array, later.lengths), options);

    const spacing = bookmarkSpacingFor(textLength, countRuns(merged.names), options);
    const resampler = new Resampler(merged, sampled.bookmarkSpacing, options);
    const bookmarkRows = resampler.findBookmarks(pivot, spacing);
    resampler.sampleEnds();
    const collected = joinPieces(merged, alphabet, textLength).finish();
    return trimmed({ ...collected, bookmarkSpacing: spacing, bookmarkRows });
  });
}
