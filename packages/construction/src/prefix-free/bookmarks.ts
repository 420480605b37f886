import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray } from '@refrain/core/internal';
import { Group } from './group.js';
import { Merge } from './merge.js';
import type { Occurrences } from './occurrences.js';
import type { Parse } from './parse.js';
import type { PhraseSuffixes } from './phrase-suffixes.js';

/** The bookmarks that begin with each phrase suffix, as lists in order of slot. Bookmark k is entry k + 1; 0 ends a list. */
interface Waiting {
  readonly firstAt: Uint32Array;
  readonly next: Uint32Array;
  readonly slots: Uint32Array;
}

function listWaiting(parse: Parse, occurrences: Occurrences, spacing: number, count: number): Waiting {
  const { starts, window } = parse;
  const { firstSlots } = occurrences;
  checkAllocation(parse.dictionary.length + 2 * count, Uint32Array.BYTES_PER_ELEMENT);
  const firstAt = new Uint32Array(parse.dictionary.length + 1);
  const next = new Uint32Array(count + 1);
  const slots = new Uint32Array(count + 1);
  const lastPhrase = starts.length - 2;
  for (let phrase = 0; phrase <= lastPhrase; phrase++) {
    const shortest = phrase === lastPhrase ? 0 : window;
    const longest = starts[phrase + 1] - starts[phrase] - 1;
    for (let slot = firstSlots[phrase + 1] - 1; slot >= firstSlots[phrase]; slot--) {
      const end = occurrences.endOf(slot);
      for (let k = Math.ceil((end - longest) / spacing); k * spacing <= end - shortest; k++) {
        const place = starts[phrase + 1] - (end - k * spacing);
        next[k + 1] = firstAt[place];
        slots[k + 1] = slot;
        firstAt[place] = k + 1;
      }
    }
  }
  return { firstAt, next, slots };
}

function isAwaited({ places, size }: Group, firstAt: Uint32Array): boolean {
  for (let member = 0; member < size; member++) if (firstAt[places[member]] !== 0) return true;
  return false;
}

/** The row of every `spacing`-th suffix of the text, from one more pass over the groups and none over the text. */
export function bookmarkRows(
  parse: Parse,
  suffixes: PhraseSuffixes,
  occurrences: Occurrences,
  spacing: number,
): Integers {
  const rows = integerArray(Math.floor(parse.textLength / spacing) + 1, parse.textLength);
  const { firstAt, next, slots } = listWaiting(parse, occurrences, spacing, rows.length);
  const group = new Group(parse.starts, suffixes, occurrences);
  const merge = new Merge(group, occurrences.ranks);
  for (let groupRow = 0; group.next(); groupRow += group.rows) {
    if (!isAwaited(group, firstAt)) continue;
    merge.open();
    for (let row = groupRow; merge.next(); row += merge.end - merge.start) {
      let entry = firstAt[merge.place];
      for (; entry !== 0 && slots[entry] < merge.end; entry = next[entry]) {
        rows[entry - 1] = row + (slots[entry] - merge.start);
      }
      firstAt[merge.place] = entry;
    }
  }
  return rows;
}
