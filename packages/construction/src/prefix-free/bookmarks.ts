import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray, lowerBound, sortedOrder } from '@refrain/core/internal';
import { Gaps } from './gaps.js';
import { Group } from './group.js';
import type { Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import { type PhraseSuffixes, placeOf } from './phrase-suffixes.js';

/** Its place and slot, twice over, and the arrays that sort them. */
const BYTES_A_BOOKMARK = 26;

/** The bookmarks in order of the place in the dictionary at which their suffix begins. */
interface Waiting {
  readonly bookmarks: Uint32Array;
  readonly places: Uint32Array;
  readonly slots: Uint32Array;
  /** A bit for each place in the dictionary: whether it is among `places`. */
  readonly marks: Int32Array;
}

function listWaiting(parse: Parse, occurrences: Occurrences, spacing: number, count: number): Waiting {
  const { dictionary, starts, window } = parse;
  const { firstSlots, ranks } = occurrences;
  checkAllocation(count, BYTES_A_BOOKMARK);
  const places = new Uint32Array(count);
  const slots = new Uint32Array(count);
  const marks = new Int32Array((dictionary.length >>> 5) + 1);
  const lastPhrase = starts.length - 2;
  for (let phrase = 0; phrase <= lastPhrase; phrase++) {
    const shortest = phrase === lastPhrase ? 0 : window;
    const longest = starts[phrase + 1] - starts[phrase] - 1;
    for (let slot = firstSlots[phrase]; slot < firstSlots[phrase + 1]; slot++) {
      const end = occurrences.endOf(ranks[slot]);
      for (let k = Math.ceil((end - longest) / spacing); k * spacing <= end - shortest; k++) {
        const place = starts[phrase + 1] - (end - k * spacing);
        places[k] = place;
        slots[k] = slot;
        marks[place >>> 5] |= 1 << place;
      }
    }
  }
  const bookmarks = sortedOrder(places, dictionary.length);
  return { bookmarks, places: bookmarks.map((k) => places[k]), slots: bookmarks.map((k) => slots[k]), marks };
}

function isMarked(marks: Int32Array, place: number): boolean {
  return ((marks[place >>> 5] >>> place) & 1) === 1;
}

/** Writes to `rows` those of the bookmarks in `group`, which starts at `groupRow`. */
function placeInGroup(group: Group, groupRow: number, waiting: Waiting, gaps: Gaps, rows: Integers): void {
  const { bookmarks, places, slots, marks } = waiting;
  const forEachWaiting = (visit: (entry: number) => void) => {
    for (let member = 0; member < group.size; member++) {
      const place = group.places[member];
      if (!isMarked(marks, place)) continue;
      for (let entry = lowerBound(places, place); entry < places.length && places[entry] === place; entry++)
        visit(entry);
    }
  };
  gaps.count = 0;
  forEachWaiting((entry) => gaps.addPivots(slots[entry], slots[entry] + 1));
  gaps.open();
  for (let member = 0; member < group.size; member++) gaps.fill(group.firstSlots[member], group.endSlots[member]);
  for (let gap = 1; gap < gaps.count; gap++) gaps.rows[gap] += gaps.rows[gap - 1];
  forEachWaiting((entry) => {
    rows[bookmarks[entry]] = groupRow + gaps.rows[gaps.gapOf(slots[entry]) - 1];
  });
}

/** The row of every `spacing`-th suffix of the text, from one more pass over the groups and none over the text. */
export function bookmarkRows(
  parse: Parse,
  suffixes: PhraseSuffixes,
  occurrences: Occurrences,
  spacing: number,
): Integers {
  const { sorted, boundaries } = suffixes;
  const { firstSlots } = occurrences;
  const rows = integerArray(Math.floor(parse.textLength / spacing) + 1, parse.textLength);
  const waiting = listWaiting(parse, occurrences, spacing, rows.length);
  const group = new Group(parse.starts, suffixes, firstSlots);
  const gaps = new Gaps(occurrences.ranks);
  for (let i = 0, row = 0, groupStart = 0, groupRow = 0; i < sorted.length; ) {
    if (sorted[i] < 0) {
      groupStart = i;
      groupRow = row;
    }
    const place = placeOf(sorted[i]);
    if (isMarked(waiting.marks, place)) {
      i = group.read(groupStart);
      placeInGroup(group, groupRow, waiting, gaps, rows);
      row = groupRow + group.rows;
    } else {
      const phrase = boundaries.rank1(place + 1);
      row += firstSlots[phrase + 1] - firstSlots[phrase];
      i++;
    }
  }
  return rows;
}
