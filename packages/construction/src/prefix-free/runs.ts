import type { BuildControl, Progress, Symbols } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/internal';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { COLLECTING, RunCollector, SENTINEL } from '../run-collector.js';
import { bookmarkRows } from './bookmarks.js';
import { Group } from './group.js';
import { Merge } from './merge.js';
import { Occurrences } from './occurrences.js';
import type { Parse, ParseSize } from './parse.js';
import { sortPhraseSuffixes } from './phrase-suffixes.js';

const GROUPS_PER_REPORT = 2 ** 14;

/** The symbol before the phrase suffix at `place`. The filler stands for the sentinel. */
function symbolBefore(dictionary: Symbols, place: number): number {
  return place === 1 ? SENTINEL : dictionary[place - 1];
}

/** Adds all rows of `group` at once if the same symbol comes before all its members, and says whether it did. */
function addIfUniform(group: Group, dictionary: Symbols, occurrences: Occurrences, runs: RunCollector): boolean {
  const { ranks } = occurrences;
  const { size, places, firstSlots, endSlots, suffixLength } = group;
  const symbol = symbolBefore(dictionary, places[0]);
  let first = firstSlots[0];
  let last = endSlots[0] - 1;
  for (let member = 1; member < size; member++) {
    if (symbolBefore(dictionary, places[member]) !== symbol) return false;
    if (ranks[firstSlots[member]] < ranks[first]) first = firstSlots[member];
    if (ranks[endSlots[member] - 1] > ranks[last]) last = endSlots[member] - 1;
  }
  runs.add(symbol, group.rows, occurrences.endOf(first) - suffixLength, occurrences.endOf(last) - suffixLength);
  return true;
}

/** Adds the next groups to `runs`, and says whether any may be left. */
function addGroups(group: Group, merge: Merge, dictionary: Symbols, occurrences: Occurrences, runs: RunCollector) {
  for (let done = 0; done < GROUPS_PER_REPORT; done++) {
    if (!group.next()) return false;
    if (addIfUniform(group, dictionary, occurrences, runs)) continue;
    for (merge.open(); merge.next(); ) {
      const { place, start, end } = merge;
      const firstPosition = occurrences.endOf(start) - group.suffixLength;
      const lastPosition = occurrences.endOf(end - 1) - group.suffixLength;
      runs.add(symbolBefore(dictionary, place), end - start, firstPosition, lastPosition);
    }
  }
  return true;
}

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
    const group = new Group(parse.starts, suffixes, occurrences);
    const merge = new Merge(group, occurrences.ranks);
    const runs = new RunCollector(parse.textLength);
    do report(options, COLLECTING, group.read, suffixes.sorted.length);
    while (addGroups(group, merge, parse.dictionary, occurrences, runs));
    const spacing = bookmarkSpacingFor(parse.textLength, runs.count, options);
    return runs.finish(parse.bytesPerSymbol, spacing, bookmarkRows(parse, suffixes, occurrences, spacing));
  });
}
