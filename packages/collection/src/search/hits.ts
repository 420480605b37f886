import type { EliasFano } from '@refrain/bitvectors';
import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import type { Match } from '@refrain/r-index';
import type { Parts } from '../parts.js';
import { sortPositions } from '../sort.js';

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
  private readonly documentStarts: EliasFano;
  private readonly textLength: number;
  /** None is used up, and those of the plus strand come first. */
  private readonly queues: Queue[] = [];

  /** `sources` of the plus strand come first. */
  constructor(
    parts: Parts,
    sources: readonly HitSource[],
    limit: number,
    private readonly withMismatches = false,
  ) {
    this.documentStarts = parts.starts;
    this.textLength = parts.index.length;
    for (let rest = sources; rest.length > 0; ) {
      const { strand, mismatches } = rest[0];
      const isAlike = (source: HitSource) => source.strand === strand && source.mismatches === mismatches;
      const found = positionsOf(rest.filter(isAlike), limit - this.remaining, this.textLength);
      if (found.length > 0) {
        this.queues.push({ strand, mismatches, positions: sortPositions(found, this.textLength), taken: 0 });
      }
      this.remaining += found.length;
      rest = rest.filter((source) => !isAlike(source));
    }
  }

  /** The next `length` hits. */
  take(length: number): Hits {
    const { queues, documentStarts } = this;
    const starts = integerArray(length, this.textLength);
    const documents = new Uint32Array(length);
    const strands = new Int8Array(length);
    const mismatches = this.withMismatches ? new Uint8Array(length) : undefined;
    let document = 0;
    let documentStart = 0;
    let documentEnd = 0;
    for (let i = 0; i < length; i++) {
      const queue = this.nextQueue();
      const position = queue.positions[queue.taken++];
      if (queue.taken === queue.positions.length) queues.splice(queues.indexOf(queue), 1);
      if (position >= documentEnd) {
        // In a repetitive collection, the next hit is most often in the very next document.
        documentStart = documentEnd;
        document = i === 0 ? 0 : document + 1;
        documentEnd = documentStarts.get(document + 1);
        if (position >= documentEnd) {
          document = documentStarts.predecessor(position);
          documentStart = documentStarts.get(document);
          documentEnd = documentStarts.get(document + 1);
        }
      }
      documents[i] = document;
      starts[i] = position - documentStart;
      strands[i] = queue.strand;
      if (mismatches) mismatches[i] = queue.mismatches;
    }
    this.remaining -= length;
    return mismatches ? { length, documents, starts, strands, mismatches } : { length, documents, starts, strands };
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
