import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import type { Match } from '@refrain/r-index';
import { sortPositions } from '../sort.js';
import type { DocumentFinder } from './document-finder.js';

/** Where a pattern occurs, as columns: sorted by document, then start, then plus strand before minus. */
export interface Hits {
  readonly length: number;
  readonly documents: Uint32Array;
  /** Byte offsets in the document, from 0. On either strand, a hit covers [start, start + the pattern's length). */
  readonly starts: Integers;
  /** 1 for the plus strand, which is the stored one, and −1 for the minus strand. */
  readonly strands: Int8Array;
  /** In how many letters each differs from the pattern. It is there if the option `mismatches` was given. */
  readonly mismatches?: Uint8Array;
}

interface HitKind {
  readonly strand: 1 | -1;
  readonly mismatches: number;
}

/** The occurrences of one string. */
export interface HitSource extends HitKind {
  readonly match: Match;
  /** A hit starts this many symbols into an occurrence. */
  readonly skip: number;
  /** Whether position 0 is a hit as well. */
  readonly atZero: boolean;
}

/** The sorted positions of the hits of one kind, and how many have been handed out. */
interface Queue extends HitKind {
  readonly positions: Integers;
  taken: number;
}

/** The positions of any `limit` hits from `sources`, in no order. */
function positionsOf(sources: readonly HitSource[], limit: number, textLength: number): Integers {
  if (sources.length === 1 && sources[0].skip === 0) return sources[0].match.locate({ limit });
  const total = sources.reduce((sum, { match, atZero }) => sum + match.count + Number(atZero), 0);
  const positions = integerArray(Math.min(limit, total), textLength);
  let at = 0;
  for (const { match, skip, atZero } of sources) {
    if (atZero && at < positions.length) positions[at++] = 0;
    const found = match.locate({ limit: positions.length - at });
    for (let i = 0; i < found.length; i++) positions[at++] = found[i] + skip;
  }
  return positions;
}

/** Finds the positions of a pattern's hits in the text, and hands them out in order as places in documents. */
export class HitCursor {
  remaining = 0;
  /** Those of the plus strand come first. Of several, none is used up. */
  private readonly queues: Queue[] = [];

  /** `sources` of the plus strand come first. */
  constructor(
    private readonly finder: DocumentFinder,
    sources: readonly HitSource[],
    limit: number,
    private readonly withMismatches = false,
  ) {
    const { textLength } = finder;
    for (let rest = sources; rest.length > 0; ) {
      const { strand, mismatches } = rest[0];
      const isAlike = (source: HitSource) => source.strand === strand && source.mismatches === mismatches;
      const found = positionsOf(rest.filter(isAlike), limit - this.remaining, textLength);
      if (found.length > 0) {
        this.queues.push({ strand, mismatches, positions: sortPositions(found, textLength), taken: 0 });
      }
      this.remaining += found.length;
      rest = rest.filter((source) => !isAlike(source));
    }
  }

  /** The next `length` hits. */
  take(length: number): Hits {
    const strands = new Int8Array(length);
    const mismatches = this.withMismatches ? new Uint8Array(length) : undefined;
    const starts =
      this.queues.length === 1 ? this.fromOnlyQueue(strands, mismatches) : this.merged(strands, mismatches);
    const documents = this.finder.place(starts);
    this.remaining -= length;
    return mismatches ? { length, documents, starts, strands, mismatches } : { length, documents, starts, strands };
  }

  /** The next positions, as many as there is room for in the columns that it fills. */
  private merged(strands: Int8Array, mismatches: Uint8Array | undefined): Integers {
    const { queues } = this;
    const positions = integerArray(strands.length, this.finder.textLength);
    for (let i = 0; i < positions.length; i++) {
      const queue = this.nextQueue();
      positions[i] = queue.positions[queue.taken++];
      strands[i] = queue.strand;
      if (mismatches) mismatches[i] = queue.mismatches;
      if (queue.taken === queue.positions.length) queues.splice(queues.indexOf(queue), 1);
    }
    return positions;
  }

  /** `merged`, where there is nothing to merge. */
  private fromOnlyQueue(strands: Int8Array, mismatches: Uint8Array | undefined): Integers {
    const [queue] = this.queues;
    const { positions, taken } = queue;
    strands.fill(queue.strand);
    mismatches?.fill(queue.mismatches);
    queue.taken += strands.length;
    return strands.length === positions.length ? positions : positions.slice(taken, queue.taken);
  }

  *chunks(chunkSize: number): Generator<Hits> {
    while (this.remaining > 0) yield this.take(Math.min(chunkSize, this.remaining));
  }

  private nextQueue(): Queue {
    const { queues } = this;
    let first = queues[0];
    for (let i = 1; i < queues.length; i++) {
      if (queues[i].positions[queues[i].taken] < first.positions[first.taken]) first = queues[i];
    }
    return first;
  }
}
