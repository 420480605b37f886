// The row of a bookmark is the first row of its group, plus the rows of that group that come before it.
import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray, sortedOrder } from '@refrain/core/toolkit';
import { Gaps } from './gaps.js';
import type { GroupedParse } from './groups.js';
import { endOf, type Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import type { PhraseOrder } from './phrase-order.js';
import { countMarks, mark, markOf, noMarks } from './place-marks.js';
import { FIND_ROWS, runAll, type SortedGroups } from './sorted-groups.js';

/** Memory for one bookmark: its place, member and slot, and its share of the arrays that sort them. */
const BYTES_PER_BOOKMARK = 26;

/** For each bookmark: the place that stands for its group, that group's first member, and the slot of its own row. */
interface Bookmarks {
  readonly places: Uint32Array;
  readonly firstMembers: Uint32Array;
  readonly slots: Uint32Array;
}

function findBookmarks(parse: Parse, endings: PhraseOrder, occurrences: Occurrences, spacing: number): Bookmarks {
  const { starts, window, textLength } = parse;
  const { phrases, shared } = endings;
  const { firstSlots, ranks } = occurrences;
  const count = Math.floor(textLength / spacing) + 1;
  checkAllocation(count, BYTES_PER_BOOKMARK);
  const [places, firstMembers, slots] = [new Uint32Array(count), new Uint32Array(count), new Uint32Array(count)];
  // For each member, the nearest earlier member whose `shared` is smaller.
  const lesser = new Int32Array(phrases.length);
  for (let member = 0; member < phrases.length; member++) {
    let before = member - 1;
    while (before >= 0 && shared[before] >= shared[member]) before = lesser[before];
    lesser[member] = before;
    const isLast = member === phrases.length - 1;
    const shortest = isLast ? 0 : window;
    const longest = starts[phrases[member] + 1] - starts[phrases[member]] - 1;
    for (let slot = firstSlots[member]; slot < firstSlots[member + 1]; slot++) {
      const end = endOf(occurrences, ranks[slot]);
      for (let k = Math.ceil((end - longest) / spacing), first = member; k * spacing <= end - shortest; k++) {
        const length = end - k * spacing;
        while (!isLast && shared[first] >= length) first = lesser[first];
        places[k] = starts[phrases[first] + 1] - length;
        firstMembers[k] = first;
        slots[k] = slot;
      }
    }
  }
  return { places, firstMembers, slots };
}

/** For each bookmark, how many rows of its group come before it. The bookmarks of one group are counted in one pass. */
function rowsInGroups(parse: Parse, endings: PhraseOrder, occurrences: Occurrences, bookmarks: Bookmarks): Integers {
  const { places, firstMembers, slots } = bookmarks;
  const { firstSlots } = occurrences;
  const rows = integerArray(places.length, parse.textLength);
  const order = sortedOrder(places, parse.dictionary.length);
  const gaps = new Gaps(occurrences.ranks);
  for (let start = 0, end = 0; start < order.length; start = end) {
    const place = places[order[start]];
    gaps.count = 0;
    for (; end < order.length && places[order[end]] === place; end++) {
      gaps.addPivots(slots[order[end]], slots[order[end]] + 1);
    }
    gaps.open();
    let member = firstMembers[order[start]];
    const length = parse.starts[endings.phrases[member] + 1] - place;
    do gaps.fill(firstSlots[member], firstSlots[member + 1]);
    while (++member < endings.phrases.length && endings.shared[member] >= length);
    for (let gap = 1; gap < gaps.count; gap++) gaps.rows[gap] += gaps.rows[gap - 1];
    for (let i = start; i < end; i++) rows[order[i]] = gaps.rows[gaps.gapOf(slots[order[i]]) - 1];
  }
  return rows;
}

/** The row of every `spacing`-th suffix of the text, from one more pass over the groups and none over the text. */
export function bookmarkRows(
  parse: Parse,
  { endings, occurrences, groups }: GroupedParse,
  stretches: readonly SortedGroups[],
  spacing: number,
): Integers {
  const bookmarks = findBookmarks(parse, endings, occurrences, spacing);
  const { places } = bookmarks;
  const wanted = noMarks(parse.dictionary.length);
  for (let k = 0; k < places.length; k++) mark(wanted, places[k]);
  const count = countMarks(wanted);
  let end = 0;
  const searches = stretches.map((sorted) => {
    end += sorted.rows;
    return { groups, sorted, firstRow: end - sorted.rows, wanted, count };
  });
  const rows = rowsInGroups(parse, endings, occurrences, bookmarks);
  for (const firstRows of runAll(FIND_ROWS, searches, {})) {
    for (let k = 0; k < rows.length; k++) rows[k] += firstRows[markOf(wanted, places[k])];
  }
  return rows;
}
