import type { EliasFano } from '@refrain/bitvectors';
import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import type { Parts } from './parts.js';
import { sortPositions } from './sort.js';

/** Where a pattern occurs, as columns: sorted by document, then start, then plus strand before minus. */
export interface Hits {
  readonly length: number;
  readonly documents: Uint32Array;
  /** Byte offsets in the document, from 0. On either strand, a hit covers [start, start + the pattern's length). */
  readonly starts: Integers;
  /** 1 for the plus strand, which is the stored one, and −1 for the minus strand. */
  readonly strands: Int8Array;
}

const NO_POSITIONS: Integers = /* @__PURE__ */ new Uint32Array(0);

/** The sorted positions of any `limit` occurrences of the distinct `patterns`. */
function positionsOf({ index }: Parts, patterns: readonly Uint8Array[], limit: number): Integers {
  let positions = NO_POSITIONS;
  for (const pattern of patterns) {
    const [earlier, found] = [positions, index.locate(pattern, { limit: limit - positions.length })];
    positions = found;
    if (earlier.length === 0) continue;
    positions = integerArray(earlier.length + found.length, index.length);
    positions.set(earlier);
    positions.set(found, earlier.length);
  }
  return sortPositions(positions, index.length);
}

/** Finds a pattern's positions in the text on both strands, and hands them out in order as places in documents. */
export class HitCursor {
  private readonly documentStarts: EliasFano;
  private readonly textLength: number;
  private readonly plus: Integers;
  private readonly minus: Integers;
  private plusTaken = 0;
  private minusTaken = 0;

  constructor(parts: Parts, plusPatterns: readonly Uint8Array[], minusPatterns: readonly Uint8Array[], limit: number) {
    this.documentStarts = parts.starts;
    this.textLength = parts.index.length;
    this.plus = positionsOf(parts, plusPatterns, limit);
    this.minus = positionsOf(parts, minusPatterns, limit - this.plus.length);
  }

  get remaining(): number {
    return this.plus.length - this.plusTaken + this.minus.length - this.minusTaken;
  }

  /** The next `length` hits. */
  take(length: number): Hits {
    const { plus, minus, documentStarts } = this;
    const starts = integerArray(length, this.textLength);
    const documents = new Uint32Array(length);
    const strands = new Int8Array(length);
    let document = 0;
    let documentStart = 0;
    let documentEnd = 0;
    for (let i = 0; i < length; i++) {
      const onPlus =
        this.minusTaken === minus.length ||
        (this.plusTaken < plus.length && plus[this.plusTaken] <= minus[this.minusTaken]);
      const position = onPlus ? plus[this.plusTaken++] : minus[this.minusTaken++];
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
      strands[i] = onPlus ? 1 : -1;
    }
    return { length, documents, starts, strands };
  }

  *chunks(chunkSize: number): Generator<Hits> {
    while (this.remaining > 0) yield this.take(Math.min(chunkSize, this.remaining));
  }
}
