import type { BuildControl, Progress } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/internal';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { COLLECTING, RunCollector } from '../run-collector.js';
import { bookmarkRows } from './bookmarks.js';
import { GroupRuns } from './group-runs.js';
import { Occurrences } from './occurrences.js';
import type { Parse, ParseSize } from './parse.js';
import { sortPhraseSuffixes } from './phrase-suffixes.js';

const SUFFIXES_PER_REPORT = 2 ** 16;

/** Runs `work` with its progress reported, and its lack of memory told, under the name `phase`. */
function inPhase<T>(options: BuildControl, phase: string, bytes: number, work: (control: BuildControl) => T): T {
  const onProgress = (progress: Progress) => options.onProgress?.({ ...progress, phase });
  return withinMemory(options, { task: phase, bytes }, () => work({ signal: options.signal, onProgress }));
}

/** The least memory that `runsOfParse` takes beside the parse, before it has collected any run. */
export function bytesForParse({ dictionaryLength, phraseCount }: ParseSize): number {
  return 4 * dictionaryLength + Math.max(4 * dictionaryLength, 8 * phraseCount);
}

/**
 * The sampled runs of a parsed text, in memory that follows the sizes of the dictionary, the parse and the result.
 * It uses the parse up.
 */
export function runsOfParse(parse: Parse, options: SampleOptions): SampledRuns {
  const suffixes = inPhase(options, 'sorting the dictionary', 8 * parse.dictionary.length, (control) =>
    sortPhraseSuffixes(parse, control),
  );
  const occurrences = inPhase(
    options,
    'sorting the parse',
    8 * parse.phrases.length,
    (control) => new Occurrences(parse, suffixes.phraseRanks, control),
  );
  return withinMemory(options, { task: COLLECTING }, () => {
    const runs = new RunCollector(parse.textLength);
    const groups = new GroupRuns(parse, suffixes, occurrences, runs);
    const total = suffixes.sorted.length;
    for (let done = 0; done < total; ) {
      report(options, COLLECTING, done, total);
      for (const stop = Math.min(total, done + SUFFIXES_PER_REPORT); done < stop; ) done = groups.addFrom(done);
    }
    const spacing = bookmarkSpacingFor(parse.textLength, runs.count, options);
    return runs.finish(parse.bytesPerSymbol, spacing, bookmarkRows(parse, suffixes, occurrences, spacing));
  });
}
