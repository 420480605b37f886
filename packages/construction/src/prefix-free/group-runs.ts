import type { Symbols } from '@refrain/core';
import { withRoom } from '@refrain/core/internal';
import { type RunCollector, SENTINEL } from '../run-collector.js';
import { Gaps } from './gaps.js';
import { Group } from './group.js';
import type { Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import { type PhraseSuffixes, placeOf } from './phrase-suffixes.js';

/** What so many phrase suffixes need stays in the cache. */
const BATCH = 256;

/** Turns the groups of phrase suffixes into runs. */
export class GroupRuns {
  /** The sum of what `touch` has read. It is kept so that those reads are not optimised away. */
  touched = 0;
  private readonly dictionary: Symbols;
  private readonly starts: Uint32Array;
  private readonly group: Group;
  private readonly gaps: Gaps;
  private readonly batchPhrases = new Int32Array(BATCH);
  /** For each pivot, where its member's suffix starts in the dictionary. */
  private pivotPlaces = new Int32Array(0);

  constructor(
    { dictionary, starts }: Parse,
    private readonly suffixes: PhraseSuffixes,
    private readonly occurrences: Occurrences,
    private readonly runs: RunCollector,
  ) {
    this.dictionary = dictionary;
    this.starts = starts;
    this.group = new Group(starts, suffixes, occurrences.firstSlots);
    this.gaps = new Gaps(occurrences.ranks);
  }

  /** Adds some groups, from the one that starts with phrase suffix number `first`. Returns where the next one starts. */
  addFrom(first: number): number {
    const end = Math.min(first + BATCH, this.suffixes.sorted.length);
    this.touch(first, end);
    let next = first;
    while (next < end) {
      next = this.group.read(next);
      if (!this.addIfUniform()) this.addMixed();
    }
    return next;
  }

  /** Each suffix leads to several random places. In short loops of their own, many of those cache misses overlap. */
  private touch(first: number, end: number): void {
    const { batchPhrases, dictionary, starts, occurrences } = this;
    const { sorted, boundaries } = this.suffixes;
    const { firstSlots, ranks } = occurrences;
    let touched = 0;
    for (let i = first; i < end; i++) batchPhrases[i - first] = boundaries.rank1(placeOf(sorted[i]) + 1);
    for (let i = first; i < end; i++)
      touched ^= dictionary[placeOf(sorted[i]) - 1] ^ starts[batchPhrases[i - first] + 1];
    for (let i = 0; i < end - first; i++) touched ^= occurrences.endOf(ranks[firstSlots[batchPhrases[i]]]);
    this.touched = touched;
  }

  /** The symbol before the phrase suffix at `place`. The filler stands for the sentinel. */
  private symbolBefore(place: number): number {
    return place === 1 ? SENTINEL : this.dictionary[place - 1];
  }

  private add(symbol: number, rows: number, firstRank: number, lastRank: number): void {
    const { occurrences } = this;
    const { suffixLength } = this.group;
    this.runs.add(
      symbol,
      rows,
      occurrences.endOf(firstRank) - suffixLength,
      occurrences.endOf(lastRank) - suffixLength,
    );
  }

  /** Adds all rows of the group at once if the same symbol comes before all its members, and says whether it did. */
  private addIfUniform(): boolean {
    const { size, rows, places, firstSlots, endSlots } = this.group;
    const { ranks } = this.occurrences;
    const symbol = this.symbolBefore(places[0]);
    let firstRank = ranks[firstSlots[0]];
    let lastRank = ranks[endSlots[0] - 1];
    for (let member = 1; member < size; member++) {
      if (this.symbolBefore(places[member]) !== symbol) return false;
      firstRank = Math.min(firstRank, ranks[firstSlots[member]]);
      lastRank = Math.max(lastRank, ranks[endSlots[member] - 1]);
    }
    this.add(symbol, rows, firstRank, lastRank);
    return true;
  }

  /** The symbol of more than half the group's rows if there is one, and otherwise any (Boyer and Moore's vote). */
  private commonSymbol(): number {
    const { size, places, firstSlots, endSlots } = this.group;
    let leader = SENTINEL;
    for (let member = 0, lead = 0; member < size; member++) {
      const symbol = this.symbolBefore(places[member]);
      const votes = endSlots[member] - firstSlots[member];
      lead += symbol === leader ? votes : -votes;
      if (lead >= 0) continue;
      leader = symbol;
      lead = -lead;
    }
    return leader;
  }

  /** Only the rows without the common symbol are sorted. Each gap between them is then within one run. */
  private addMixed(): void {
    const { gaps } = this;
    const { size, places, firstSlots, endSlots } = this.group;
    const common = this.commonSymbol();
    gaps.count = 0;
    for (let member = 0; member < size; member++) {
      if (this.symbolBefore(places[member]) !== common) gaps.addPivots(firstSlots[member], endSlots[member]);
    }
    gaps.open();
    this.pivotPlaces = withRoom(this.pivotPlaces, gaps.count);
    for (let member = 0; member < size; member++) {
      if (this.symbolBefore(places[member]) === common) {
        gaps.fill(firstSlots[member], endSlots[member]);
        continue;
      }
      for (let slot = firstSlots[member], gap = 0; slot < endSlots[member]; slot++) {
        gap = gaps.gapOf(slot, gap);
        this.pivotPlaces[gap - 1] = places[member];
      }
    }
    for (let gap = 0; gap <= gaps.count; gap++) {
      if (gaps.rows[gap] > 0) this.add(common, gaps.rows[gap], gaps.firstRanks[gap], gaps.lastRanks[gap]);
      if (gap < gaps.count) this.add(this.symbolBefore(this.pivotPlaces[gap]), 1, gaps.pivots[gap], gaps.pivots[gap]);
    }
  }
}
