// From the answers of shards to that of one index.
import type { Range, SymbolTally } from '@refrain/core';
import { checkArray, integerArray } from '@refrain/core/toolkit';
import type { Hits } from '../search/hits.js';
import type { ReadMatches, ReadStatistics } from '../search/reads.js';

/** `hits` of a shard whose first document has the number `first` in the set. They are changed in place. */
export function renumbered<T extends Pick<Hits, 'documents'>>(hits: T, first: number): T {
  const { documents } = hits;
  for (let i = 0; i < documents.length; i++) documents[i] += first;
  return hits;
}

/** The first `limit` hits of `pieces`, in a text of `textLength`. */
export function joinHits(pieces: readonly Hits[], limit: number, textLength: number, withMismatches = false): Hits {
  const total = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const length = Math.min(limit, total);
  const [documents, strands] = [new Uint32Array(length), new Int8Array(length)];
  const starts = integerArray(length, textLength);
  const mismatches = withMismatches ? new Uint8Array(length) : undefined;
  let at = 0;
  for (const piece of pieces) {
    for (let i = 0; i < piece.length && at < length; i++, at++) {
      documents[at] = piece.documents[i];
      starts[at] = piece.starts[i];
      strands[at] = piece.strands[i];
      if (mismatches && piece.mismatches) mismatches[at] = piece.mismatches[i];
    }
  }
  return { length, documents, starts, strands, ...(mismatches && { mismatches }) };
}

/** The sum of the shards' tallies of bytes, in a text of `textLength`. */
export function combineTallies(each: readonly SymbolTally[], textLength: number): SymbolTally {
  const byByte = integerArray(256, textLength);
  for (const { symbols, counts } of each) for (let i = 0; i < symbols.length; i++) byByte[symbols[i]] += counts[i];
  const symbols = Uint32Array.from(byByte.keys()).filter((byte) => byByte[byte] > 0);
  return { symbols, counts: byByte.filter((count) => count > 0) };
}

/**
 * The super-maximal matches of a read in a set of shards, given those in each. They come from left to right, each as
 * the shards' own matches with that very range, whose counts add up to its count.
 *
 * The set's matching statistics are the largest of the shards' at each offset, so a match stays only if no other
 * covers it. And what is maximal in the set is so in every shard that holds it, so no occurrence is missed.
 *
 * @example
 * maximalAmong([{ start: 0, end: 5 }, { start: 1, end: 4 }, { start: 0, end: 5 }])[0].length; // 2
 */
export function maximalAmong<Match extends Range>(matches: readonly Match[]): Match[][] {
  checkArray('matches', matches);
  const groups: Match[][] = [];
  for (const match of [...matches].sort((a, b) => a.start - b.start || b.end - a.end)) {
    const group = groups.at(-1);
    if (!group || match.end > group[0].end) groups.push([match]);
    else if (match.start === group[0].start && match.end === group[0].end) group.push(match);
  }
  return groups;
}

/** The hits in `each` are numbered as in the set. */
export function combineMatches(
  each: readonly ReadMatches[],
  positions: number | undefined,
  textLength: number,
): ReadMatches {
  const all: (Range & { count: number; hits?: Hits })[] = [];
  for (const { length, starts, ends, counts, hits } of each) {
    for (let i = 0; i < length; i++) all.push({ start: starts[i], end: ends[i], count: counts[i], hits: hits?.[i] });
  }
  const groups = maximalAmong(all);
  const { length } = groups;
  const [starts, ends, counts] = [new Uint32Array(length), new Uint32Array(length), new Float64Array(length)];
  for (const [i, group] of groups.entries()) {
    starts[i] = group[0].start;
    ends[i] = group[0].end;
    for (const { count } of group) counts[i] += count;
  }
  if (positions === undefined) return { length, starts, ends, counts };
  const places = groups.map((group) => group.flatMap(({ hits }) => hits ?? []));
  return { length, starts, ends, counts, hits: places.map((pieces) => joinHits(pieces, positions, textLength)) };
}

/** The longest match at each offset, from the first shard that has it. The places in `each` are numbered as in the set. */
export function combineStatistics(each: readonly ReadStatistics[], textLength: number): ReadStatistics {
  const { length } = each[0].lengths;
  const lengths = new Uint32Array(length);
  const places = each[0].places && {
    documents: new Uint32Array(length),
    starts: integerArray(length, textLength),
    strands: new Int8Array(length),
  };
  for (const found of each) {
    for (let offset = 0; offset < length; offset++) {
      if (found.lengths[offset] <= lengths[offset]) continue;
      lengths[offset] = found.lengths[offset];
      if (!places || !found.places) continue;
      places.documents[offset] = found.places.documents[offset];
      places.starts[offset] = found.places.starts[offset];
      places.strands[offset] = found.places.strands[offset];
    }
  }
  return places ? { lengths, places } : { lengths };
}
