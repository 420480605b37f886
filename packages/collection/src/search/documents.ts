import type { Integers, Text } from '@refrain/core';
import { checkArray } from '@refrain/core/toolkit';
import { IntegerBuffer } from '../integer-buffer.js';
import type { Hits } from './hits.js';
import type { HitOptions, SearchOptions } from './search.js';

/** The documents that hold a pattern, in ascending order, and how often each does. */
export interface DocumentCounts {
  readonly length: number;
  readonly documents: Uint32Array;
  readonly counts: Integers;
}

/** Counts the hits of each document. */
export function countByDocument(chunks: Iterable<Hits>): DocumentCounts {
  const documents = new IntegerBuffer();
  const counts = new IntegerBuffer();
  let document = -1;
  let count = 0;
  for (const hits of chunks) {
    for (let i = 0; i < hits.length; i++, count++) {
      if (hits.documents[i] === document) continue;
      if (count > 0) counts.push(count);
      document = hits.documents[i];
      documents.push(document);
      count = 0;
    }
  }
  if (count > 0) counts.push(count);
  return { length: documents.view().length, documents: Uint32Array.from(documents.view()), counts: counts.view() };
}

/** The part of `found` that lies among the ascending `wanted`. */
function within(found: DocumentCounts, wanted: Uint32Array): DocumentCounts {
  let next = 0;
  const isWanted = found.documents.map((document) => {
    while (next < wanted.length && wanted[next] < document) next++;
    return Number(wanted[next] === document);
  });
  const documents = found.documents.filter((_, i) => isWanted[i]);
  return { length: documents.length, documents, counts: found.counts.filter((_, i) => isWanted[i]) };
}

/** The counts of each of `patterns` in the documents that hold them all. Once none is left, the rest are only checked. */
export function inCommon<Pattern>(
  patterns: readonly Pattern[],
  find: (pattern: Pattern, isNeeded: boolean) => DocumentCounts,
): DocumentCounts[] {
  let common: Uint32Array | undefined;
  const narrowing = patterns.map((pattern) => {
    const found = find(pattern, common?.length !== 0);
    const kept = common ? within(found, common) : found;
    common = kept.documents;
    return kept;
  });
  return narrowing.map((found) => within(found, common ?? found.documents));
}

/** See `Collection#documentsWithAll`. */
export function documentsWithAll(
  searchable: { locateChunks(pattern: Text, options: HitOptions): Iterable<Hits> },
  patterns: readonly Text[],
  options: SearchOptions,
): DocumentCounts[] {
  checkArray('patterns', patterns);
  return inCommon(patterns, (pattern, isNeeded) =>
    countByDocument(searchable.locateChunks(pattern, { ...options, limit: isNeeded ? undefined : 0 })),
  );
}
