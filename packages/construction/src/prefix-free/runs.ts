import type { BuildControl, Progress } from '@refrain/core';
import { fork, idleWorkers, type Job, withinMemory } from '@refrain/core/toolkit';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { sortRows } from '@refrain/suffix-array';
import { COLLECTING, joinCollected } from '../run-collector.js';
import { bookmarkRows } from './bookmarks.js';
import { findGroups, GROUPING, type GroupedParse } from './groups.js';
import { findOccurrences } from './occurrences.js';
import type { Parse, ParseSize } from './parse.js';
import { orderByEnding } from './phrase-order.js';
import { COLLECT, runAll } from './sorted-groups.js';

/** Runs `work`, and names it `phase` in reports of progress and in errors about memory. */
function inPhase<T>(options: BuildControl, phase: string, bytes: number, work: (control: BuildControl) => T): T {
  const onProgress = (progress: Progress) => options.onProgress?.({ ...progress, phase });
  return withinMemory(options, { task: phase, bytes }, () => work({ signal: options.signal, onProgress }));
}

/** The least memory that `runsOfParse` takes beside the parse, before it has collected any run. */
export function bytesForParse({ dictionaryLength, phraseCount }: ParseSize): number {
  return 4 * dictionaryLength + 8 * phraseCount;
}

/** What sharing a parse with another thread adds to the peak: copies of it, and of the results. */
function bytesToShare({ dictionary, phrases }: Parse): number {
  return 16 * dictionary.length + 24 * phrases.length;
}

/** Finds the groups of a parse. It overwrites the parse's `phrases`. */
export const GROUP: Job<Parse, GroupedParse> = {
  name: 'group',
  run(parse, options) {
    const { endings, occurrences } = inPhase(options, 'sorting the parse', 8 * parse.phrases.length, (control) => {
      const endings = orderByEnding(parse);
      return { endings, occurrences: findOccurrences(parse, endings, control) };
    });
    const groups = inPhase(options, GROUPING, 0, (control) => findGroups(parse, endings, occurrences, control));
    return { dictionary: parse.dictionary, endings, occurrences, groups };
  },
};

/** Cuts `places` into one stretch for each free thread, and collects the runs of each. */
function collectAll(parse: Parse, { dictionary, groups }: GroupedParse, places: Uint32Array, control: BuildControl) {
  const { textLength, bytesPerSymbol } = parse;
  const count = 1 + idleWorkers(bytesToShare(parse));
  const border = (stretch: number) => Math.floor((places.length * stretch) / count);
  const stretches = Array.from({ length: count }, (_, k) => {
    return { dictionary, textLength, bytesPerSymbol, groups, places: places.subarray(border(k), border(k + 1)) };
  });
  return runAll(COLLECT, stretches, control);
}

/**
 * The sampled runs of a parsed text, in memory that follows the sizes of the dictionary, the parse and the result.
 * The parse cannot be used afterwards.
 */
export function runsOfParse(parse: Parse, options: SampleOptions): SampledRuns {
  const { dictionary, textLength } = parse;
  const awaitGroups = fork(GROUP, parse, options, bytesToShare(parse));
  const { rows: places } = inPhase(options, 'sorting the dictionary', 4 * dictionary.length, (control) =>
    sortRows(dictionary, control),
  );
  const grouped = awaitGroups();
  return withinMemory(options, { task: COLLECTING }, () => {
    const collected = collectAll(parse, grouped, places, options);
    const runs = joinCollected(
      collected.map((part) => part.runs),
      textLength,
    );
    const bookmarkSpacing = bookmarkSpacingFor(textLength, runs.lengths.length, options);
    const stretches = collected.map((part) => part.sorted);
    return { ...runs, bookmarkSpacing, bookmarkRows: bookmarkRows(parse, grouped, stretches, bookmarkSpacing) };
  });
}
