import type { Collection, Hits } from '@refrain/collection';
import { type Found, HITS_PER_PAGE, type Query } from '../protocol.js';
import { inContext } from './excerpts.js';
import { mapHits } from './hit-map.js';

interface Answer {
  readonly key: string;
  readonly hits: Hits;
  readonly summary: Omit<Found, 'page'>;
}

/** Answers queries, and keeps the hits of the last one so that turning a page costs no search. */
export class Searcher {
  private last: Answer | undefined;

  constructor(private readonly collection: Collection) {}

  search(query: Query, firstHit: number): Found {
    const key = JSON.stringify(query);
    const pattern = new TextEncoder().encode(query.pattern);
    if (this.last?.key !== key) {
      // The old hits may take much of the memory that the new ones need.
      this.last = undefined;
      this.last = { key, ...this.answer(pattern, query) };
    }
    const { hits, summary } = this.last;
    const page = Array.from({ length: Math.min(HITS_PER_PAGE, hits.length - firstHit) }, (_, i) =>
      inContext(this.collection, hits, firstHit + i, pattern.length),
    );
    return { ...summary, page };
  }

  private answer(pattern: Uint8Array, query: Query): Omit<Answer, 'key'> {
    const started = performance.now();
    const hits = this.collection.locate(pattern, query);
    const count = hits.length < query.limit ? hits.length : this.collection.count(pattern, query);
    const milliseconds = performance.now() - started;
    return { hits, summary: { count, located: hits.length, milliseconds, ...mapHits(this.collection, hits) } };
  }
}
