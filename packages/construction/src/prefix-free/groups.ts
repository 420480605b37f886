// Equal phrase suffixes form a group, which is a block of rows of the BWT: one row for each occurrence of each member's
// phrase. In the order of their endings, the members are neighbours, and the suffix of the first stands for the group.
//
// The groups are the nodes of the trie of the reversed phrases. Only where it branches do their rows have several
// symbols, and their runs are listed. Between two such nodes, all groups have the same members. So the dictionary
// falls into a few segments a phrase, each of whose places stand for groups that are alike, or for none:
//
//   phrases    T  T  C  A  G  C  A  T  T  T  T  G  G  C  A  T  T       u  a group with one symbol
//   segments   · │u  u  u │b │u  u  u │·  · │u  u │·  ·  ·  ·  ·       b  one that branches      · none
//
// None of this depends on how the groups sort among each other.
import type { BuildControl, Integers, Symbols } from '@refrain/core';
import { integerArray, report, withRoom } from '@refrain/core/toolkit';
import { SENTINEL } from '../run-collector.js';
import { Gaps } from './gaps.js';
import { endOf, type Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import type { PhraseOrder } from './phrase-order.js';
import { countMarks, mark, noMarks, type PlaceMarks } from './place-marks.js';

//   a segment      │ rows of each group │ first position │ last position │ its first listed run │
//   a listed run   │ rows               │ first position │ last position │ symbol               │
//
// A segment's positions are those of the suffixes in the first and the last row of a group, plus the distance from the
// group's place to the end of the dictionary. That makes them the same for all its groups. The sentinel's run is known by
// its position, 0, and its symbol means nothing.
export const ROWS = 0;
export const FIRST = 1;
export const LAST = 2;
export const LISTED = 3;
export const SYMBOL = 3;
export const CELLS = 4;

export interface Groups {
  /** Marks the first place of each segment. */
  readonly segmentStarts: PlaceMarks;
  /**
   * The cells of each segment. A dummy segment comes last, so that each one's listed runs end where the next one's
   * begin.
   */
  readonly segments: Integers;
  readonly listed: Integers;
}

/** All that is known of a parse before its dictionary is sorted. */
export interface GroupedParse {
  /**
   * The parse's dictionary. If a worker did the grouping, this is the copy that it was sent, which saves a second copy.
   */
  readonly dictionary: Symbols;
  readonly endings: PhraseOrder;
  readonly occurrences: Occurrences;
  readonly groups: Groups;
}

export const GROUPING = 'grouping phrases';

const PHRASES_PER_REPORT = 2 ** 12;

class GroupFinder {
  private readonly segmentStarts: PlaceMarks;
  private segments: Integers;
  private segmentCount = 0;
  private listed: Integers;
  private listedCount = 0;
  private readonly gaps: Gaps;
  /** The symbol of each pivot of `gaps`. */
  private pivotSymbols = new Float64Array(0);
  /** The ranks of the first and the last row of the present group. */
  private firstRank = 0;
  private lastRank = 0;

  constructor(
    private readonly parse: Parse,
    private readonly endings: PhraseOrder,
    private readonly occurrences: Occurrences,
  ) {
    this.segmentStarts = noMarks(parse.dictionary.length);
    this.segments = integerArray(2 * CELLS * parse.starts.length, parse.textLength + parse.dictionary.length);
    this.listed = integerArray(CELLS * parse.starts.length, parse.textLength);
    this.gaps = new Gaps(occurrences.ranks);
  }

  find(control: BuildControl): Groups {
    const { phrases } = this.endings;
    const members = new Int32Array(phrases.length);
    for (let member = 0; member < phrases.length; member++) members[phrases[member]] = member;
    this.openSegment(0);
    for (let phrase = 0; phrase < members.length; phrase++) {
      if (phrase % PHRASES_PER_REPORT === 0) report(control, GROUPING, phrase, members.length);
      this.addPhrase(phrase, members[phrase]);
    }
    const { segmentStarts, segments, segmentCount, listed, listedCount } = this;
    segments[CELLS * segmentCount + LISTED] = listedCount;
    countMarks(segmentStarts);
    return {
      segmentStarts,
      segments: segments.subarray(0, CELLS * (segmentCount + 1)),
      listed: listed.subarray(0, CELLS * listedCount),
    };
  }

  /** Adds the groups whose first member is `phrase`, from the longest suffix to the shortest. */
  private addPhrase(phrase: number, first: number): void {
    const { starts, window } = this.parse;
    const { shared } = this.endings;
    const { firstSlots, ranks } = this.occurrences;
    const phraseEnd = starts[phrase + 1];
    const isLast = phrase === starts.length - 2;
    const shortest = isLast ? 0 : Math.max(window, shared[first] + 1);
    let length = phraseEnd - starts[phrase] - 1;
    if (length < shortest) return;
    this.firstRank = ranks[firstSlots[first]];
    this.lastRank = ranks[firstSlots[first + 1] - 1];
    for (let end = first + 1; length >= shortest; ) {
      const branching = isLast ? -1 : shared[end];
      const at = this.openSegment(phraseEnd - length);
      if (length === branching) {
        while (shared[end] >= length) end++;
        this.listRuns(first, end, length--);
      } else {
        length = branching;
      }
      const distance = this.parse.dictionary.length - phraseEnd;
      this.segments[at + ROWS] = firstSlots[end] - firstSlots[first];
      this.segments[at + FIRST] = endOf(this.occurrences, this.firstRank) + distance;
      this.segments[at + LAST] = endOf(this.occurrences, this.lastRank) + distance;
    }
    if (!isLast) this.openSegment(phraseEnd - shortest + 1);
  }

  /** Starts a segment that has no rows yet, and returns where its cells are. */
  private openSegment(place: number): number {
    const at = CELLS * this.segmentCount++;
    this.segments = withRoom(this.segments, at + 2 * CELLS);
    this.segments[at + LISTED] = this.listedCount;
    mark(this.segmentStarts, place);
    return at;
  }

  /** Where the branch that starts with member `first` ends, in a group of suffixes of `length`. */
  private branchEnd(first: number, length: number): number {
    let end = first + 1;
    while (this.endings.shared[end] > length) end++;
    return end;
  }

  private symbolBefore(member: number, length: number): number {
    const { dictionary, starts } = this.parse;
    const place = starts[this.endings.phrases[member] + 1] - length - 1;
    return place === 0 ? SENTINEL : dictionary[place];
  }

  /**
   * Lists the runs of the group of the members [first, end). Only the rows outside its largest branch are sorted. Each
   * gap between them is then within one run.
   */
  private listRuns(first: number, end: number, length: number): void {
    const { gaps } = this;
    const { firstSlots } = this.occurrences;
    let largest = first;
    let largestEnd = first;
    for (let branch = first, next = first; branch < end; branch = next) {
      next = this.branchEnd(branch, length);
      if (firstSlots[next] - firstSlots[branch] <= firstSlots[largestEnd] - firstSlots[largest]) continue;
      largest = branch;
      largestEnd = next;
    }
    gaps.count = 0;
    gaps.addPivots(firstSlots[first], firstSlots[largest]);
    gaps.addPivots(firstSlots[largestEnd], firstSlots[end]);
    gaps.open();
    this.pivotSymbols = withRoom(this.pivotSymbols, gaps.count);
    for (let member = first; member < end; member++) {
      if (member >= largest && member < largestEnd) gaps.fill(firstSlots[member], firstSlots[member + 1]);
      else this.labelPivots(member, this.symbolBefore(member, length));
    }
    this.listGaps(this.symbolBefore(largest, length), length);
  }

  private labelPivots(member: number, symbol: number): void {
    const { firstSlots } = this.occurrences;
    for (let slot = firstSlots[member], gap = 0; slot < firstSlots[member + 1]; slot++) {
      gap = this.gaps.gapOf(slot, gap);
      this.pivotSymbols[gap - 1] = symbol;
    }
  }

  /** Lists the gaps, which have the symbol `common`, and the pivots between them. */
  private listGaps(common: number, length: number): void {
    const { pivotSymbols } = this;
    const { count, pivots, rows, firstRanks, lastRanks } = this.gaps;
    this.firstRank = rows[0] > 0 ? firstRanks[0] : pivots[0];
    this.lastRank = rows[count] > 0 ? lastRanks[count] : pivots[count - 1];
    for (let gap = 0, next = 1; gap <= count; gap = next++) {
      if (rows[gap] > 0) this.list(common, rows[gap], firstRanks[gap], lastRanks[gap], length);
      if (gap === count) break;
      while (next < count && rows[next] === 0 && pivotSymbols[next] === pivotSymbols[gap]) next++;
      this.list(pivotSymbols[gap], next - gap, pivots[gap], pivots[next - 1], length);
    }
  }

  private list(symbol: number, rows: number, firstRank: number, lastRank: number, length: number): void {
    const at = CELLS * this.listedCount++;
    this.listed = withRoom(this.listed, at + CELLS);
    this.listed[at + ROWS] = rows;
    this.listed[at + FIRST] = endOf(this.occurrences, firstRank) - length;
    this.listed[at + LAST] = endOf(this.occurrences, lastRank) - length;
    this.listed[at + SYMBOL] = symbol;
  }
}

/** The groups of a parse whose `occurrences` are in the order of `endings`. */
export function findGroups(
  parse: Parse,
  endings: PhraseOrder,
  occurrences: Occurrences,
  control: BuildControl,
): Groups {
  return new GroupFinder(parse, endings, occurrences).find(control);
}
