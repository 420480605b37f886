import type { BuildControl, Progress } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/internal';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { sortRows } from '@refrain/suffix-array/internal';
import { COLLECTING, RunCollector } from '../run-collector.js';
import { bookmarkRows } from './bookmarks.js';
import { findGroups, GROUPING } from './groups.js';
import { findOccurrences } from './occurrences.js';
import type { Parse, ParseSize } from './parse.js';
import { orderByEnding } from './phrase-order.js';
import { SortedGroups } from './sorted-groups.js';

const SUFFIXES_PER_REPORT = 2 ** 16;

/** Runs `work` with its progress reported, and its lack of memory told, under the name `phase`. */
function inPhase<T>(options: BuildControl, phase: string, bytes: number, work: (control: BuildControl) => T): T {
  const onProgress = (progress: Progress) => options.onProgress?.({ ...progress, phase });
  return withinMemory(options, { task: phase, bytes }, () => work({ signal: options.signal, onProgress }));
}

/** The least memory that `runsOfParse` takes beside the parse, before it has collected any run. */
export function bytesForParse({ dictionaryLength, phraseCount }: ParseSize): number {
  return 4 * dictionaryLength + 8 * phraseCount;
}

/**
 * The sampled runs of a parsed text, in memory that follows the sizes of the dictionary, the parse and the result.
 * It uses the parse up.
 */
export function runsOfParse(parse: Parse, options: SampleOptions): SampledRuns {
  const { endings, occurrences } = inPhase(options, 'sorting the parse', 8 * parse.phrases.length, (control) => {
    const endings = orderByEnding(parse);
    return { endings, occurrences: findOccurrences(parse, endings, control) };
  });
  const groups = inPhase(options, GROUPING, 0, (control) => findGroups(parse, endings, occurrences, control));
  const { rows: places } = inPhase(options, 'sorting the dictionary', 4 * parse.dictionary.length, (control) =>
    sortRows(parse.dictionary, control),
  );
  return withinMemory(options, { task: COLLECTING }, () => {
    const runs = new RunCollector(parse.textLength);
    const sorted = new SortedGroups(parse, groups, places);
    for (let done = 0; done < places.length; done += SUFFIXES_PER_REPORT) {
      report(options, COLLECTING, done, places.length);
      sorted.collect(done, Math.min(places.length, done + SUFFIXES_PER_REPORT), runs);
    }
    const spacing = bookmarkSpacingFor(parse.textLength, runs.count, options);
    return runs.finish(parse.bytesPerSymbol, spacing, bookmarkRows(parse, endings, occurrences, sorted, spacing));
  });
}
