import { checkLimit } from '@refrain/core/toolkit';

/** Strings in ascending order, of under 2^32 symbols each. They may repeat, and be prefixes of each other. */
export interface SortedStrings {
  readonly count: number;
  lengthOf(string: number): number;
  symbolAt(string: number, i: number): number;
}

export const TRIE_COLUMNS = ['parents', 'symbols', 'depths', 'starts', 'ends'] as const;

/**
 * The nodes of a compact trie, each after its parent: the first symbol of the edge to it, the length of its string, and the
 * range of strings that start with that. Those that end at a node come first in its range, and lie under no child.
 */
export type TrieNodes<Column> = Record<(typeof TRIE_COLUMNS)[number], Column>;

export const MAX_STRINGS = 2 ** 28;

/** How many symbols each string shares with the one before it. */
function sharedLengths(strings: SortedStrings): Uint32Array {
  return new Uint32Array(strings.count).map((_, string) => {
    const most = string === 0 ? 0 : Math.min(strings.lengthOf(string - 1), strings.lengthOf(string));
    let shared = 0;
    while (shared < most && strings.symbolAt(string - 1, shared) === strings.symbolAt(string, shared)) shared++;
    return shared;
  });
}

/** Builds level by level, in time linear in the strings' total length. */
export function trieNodes(strings: SortedStrings): TrieNodes<Uint32Array> {
  checkLimit('the number of strings in a trie', strings.count, MAX_STRINGS);
  const shared = sharedLengths(strings);
  const [parents, symbols, depths, starts, ends] = TRIE_COLUMNS.map(() => new Uint32Array(2 * strings.count + 1));
  ends[0] = strings.count;
  let count = 1;
  for (let node = 0; node < count; node++) {
    let string = starts[node];
    while (string < ends[node] && strings.lengthOf(string) === depths[node]) string++;
    for (; string < ends[node]; count++) {
      parents[count] = node;
      symbols[count] = strings.symbolAt(string, depths[node]);
      starts[count] = string;
      depths[count] = strings.lengthOf(string);
      for (string++; string < ends[node] && shared[string] > depths[node]; string++) {
        depths[count] = Math.min(depths[count], shared[string]);
      }
      ends[count] = string;
    }
  }
  const used = (column: Uint32Array) => column.subarray(0, count);
  return {
    parents: used(parents),
    symbols: used(symbols),
    depths: used(depths),
    starts: used(starts),
    ends: used(ends),
  };
}
