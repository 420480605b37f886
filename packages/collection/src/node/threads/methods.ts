// The methods of a collection that a pool runs.
import type { Pattern } from '@refrain/formats';
import type { Searchable } from '../../loaded-collection.js';
import type { DocumentCounts } from '../../search/documents.js';
import type { Hits } from '../../search/hits.js';
import type { MaximalMatchOptions, ReadMatches, ReadStatistics, StatisticsOptions } from '../../search/reads.js';
import type { HitOptions, SearchOptions } from '../../search/search.js';

/** What each method of `QueryPool#answers` takes and gives. */
export interface PoolMethods {
  count: { options: SearchOptions; result: number };
  locateChunks: { options: HitOptions; result: Hits };
  documentsWith: { options: SearchOptions; result: DocumentCounts };
  matchingStatistics: { options: StatisticsOptions; result: ReadStatistics };
  maximalMatches: { options: MaximalMatchOptions; result: ReadMatches };
}

export interface Answer<Result> {
  readonly pattern: Pattern;
  readonly result: Result;
}

export const POOL_METHODS = ['count', 'locateChunks', 'documentsWith', 'matchingStatistics', 'maximalMatches'] as const;

/** Answers are sent on once they hold about this many letters and rows. */
const PIECE_WEIGHT = 2 ** 14;

type Method = keyof PoolMethods;
type Result = PoolMethods[Method]['result'];

function rowsOf(result: Result): number {
  if (typeof result === 'number' || !('length' in result)) return 1;
  const hits = 'hits' in result ? (result.hits ?? []) : [];
  return hits.reduce((sum, { length }) => sum + length, result.length);
}

/** The answers to `patterns`, in pieces of a bounded size. For `documentsWithAll` it is one piece of bare results. */
export function* callMethod(
  collection: Searchable,
  method: Method | 'documentsWithAll',
  patterns: readonly Pattern[],
  options: SearchOptions,
): Generator<Answer<Result>[] | DocumentCounts[]> {
  if (method === 'documentsWithAll') {
    const texts = patterns.map(({ text }) => text);
    yield collection.documentsWithAll(texts, options);
    return;
  }
  let piece: Answer<Result>[] = [];
  let weight = 0;
  for (const given of patterns) {
    // Cloning a view would copy all of its buffer.
    const text = given.text.slice();
    const pattern = { ...given, text };
    const results = method === 'locateChunks' ? collection[method](text, options) : [collection[method](text, options)];
    for (const result of results) {
      piece.push({ pattern, result });
      weight += text.length + rowsOf(result);
      if (weight < PIECE_WEIGHT) continue;
      yield piece;
      [piece, weight] = [[], 0];
    }
  }
  if (piece.length > 0) yield piece;
}
