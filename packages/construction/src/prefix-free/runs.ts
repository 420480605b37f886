import type { Symbols } from '@refrain/core';
import { report } from '@refrain/core/internal';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { RunCollector, SENTINEL } from '../run-collector.js';
import { bookmarkRows } from './bookmarks.js';
import { Group } from './group.js';
import { Merge } from './merge.js';
import { listOccurrences, type Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import { sortPhraseSuffixes } from './phrase-suffixes.js';

const GROUPS_PER_REPORT = 2 ** 14;

/** The symbol before the phrase suffix at `place`. The filler stands for the sentinel. */
function symbolBefore(dictionary: Symbols, place: number): number {
  return place === 1 ? SENTINEL : dictionary[place - 1];
}

/** Adds all rows of `group` at once if the same symbol comes before all its members, and says whether it did. */
function addIfUniform(group: Group, dictionary: Symbols, { ranks, ends }: Occurrences, runs: RunCollector): boolean {
  const { size, places, firstSlots, endSlots, suffixLength } = group;
  const symbol = symbolBefore(dictionary, places[0]);
  let first = firstSlots[0];
  let last = endSlots[0] - 1;
  for (let member = 1; member < size; member++) {
    if (symbolBefore(dictionary, places[member]) !== symbol) return false;
    if (ranks[firstSlots[member]] < ranks[first]) first = firstSlots[member];
    if (ranks[endSlots[member] - 1] > ranks[last]) last = endSlots[member] - 1;
  }
  runs.add(symbol, group.rows, ends[first] - suffixLength, ends[last] - suffixLength);
  return true;
}

/** Adds the next groups to `runs`, and says whether any may be left. */
function addGroups(group: Group, merge: Merge, dictionary: Symbols, occurrences: Occurrences, runs: RunCollector) {
  const { ends } = occurrences;
  for (let done = 0; done < GROUPS_PER_REPORT; done++) {
    if (!group.next()) return false;
    if (addIfUniform(group, dictionary, occurrences, runs)) continue;
    for (merge.open(); merge.next(); ) {
      const { place, start, end } = merge;
      const { suffixLength } = group;
      runs.add(symbolBefore(dictionary, place), end - start, ends[start] - suffixLength, ends[end - 1] - suffixLength);
    }
  }
  return true;
}

/** `options`, with progress reported under the name `phase`. */
function inPhase(options: SampleOptions, phase: string): SampleOptions {
  return { signal: options.signal, onProgress: (progress) => options.onProgress?.({ ...progress, phase }) };
}

/** The sampled runs of a parsed text, in memory that follows the sizes of the dictionary, the parse and the result. */
export function runsOfParse(parse: Parse, options: SampleOptions): SampledRuns {
  const suffixes = sortPhraseSuffixes(parse, inPhase(options, 'sorting the dictionary'));
  const occurrences = listOccurrences(parse, suffixes.phraseRanks, inPhase(options, 'sorting the parse'));
  const group = new Group(parse.starts, suffixes, occurrences);
  const merge = new Merge(group, occurrences.ranks);
  const runs = new RunCollector(parse.textLength);
  do report(options, 'collecting runs', group.read, suffixes.sorted.length);
  while (addGroups(group, merge, parse.dictionary, occurrences, runs));
  const spacing = bookmarkSpacingFor(parse.textLength, runs.count, options);
  return runs.finish(parse.bytesPerSymbol, spacing, bookmarkRows(parse, suffixes, occurrences, spacing));
}
