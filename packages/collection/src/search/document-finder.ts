import type { EliasFano } from '@refrain/bitvectors';
import type { Integers } from '@refrain/core';
import { lowerBound } from '@refrain/core/internal';

/** Where each document starts, and then the text's length. */
type Starts = Pick<EliasFano, 'get' | 'predecessor'>;

/** Unpacking the starts of this many documents takes about as long as one search among packed ones. */
const STARTS_PER_SEARCH = 8;

/** The starts in a plain array. The text is cut into stretches, each of which knows the first start from its own on. */
class UnpackedStarts implements Starts {
  private readonly starts: Integers;
  private readonly firsts: Uint32Array;
  /** Stretches for each symbol. There are about as many as documents. */
  private readonly scale: number;

  constructor(packed: EliasFano) {
    this.starts = packed.slice();
    this.scale = packed.length / (this.starts[packed.length - 1] + 1);
    this.firsts = new Uint32Array(packed.length + 2);
    for (let i = 0; i < packed.length; i++) this.firsts[this.stretchOf(this.starts[i]) + 1]++;
    for (let stretch = 1; stretch < this.firsts.length; stretch++) this.firsts[stretch] += this.firsts[stretch - 1];
  }

  private stretchOf(position: number): number {
    return (position * this.scale) | 0;
  }

  get(document: number): number {
    return this.starts[document];
  }

  predecessor(position: number): number {
    const stretch = this.stretchOf(position);
    return lowerBound(this.starts, position + 1, this.firsts[stretch], this.firsts[stretch + 1]) - 1;
  }
}

/** Turns positions in the text into places in documents. Once that has cost as much, it unpacks the documents' starts. */
export class DocumentFinder {
  readonly textLength: number;
  private starts: Starts;
  private placed = 0;

  constructor(private readonly packed: EliasFano) {
    this.textLength = packed.get(packed.length - 1);
    this.starts = packed;
  }

  /** Gives the document of each of the ascending `positions`, and leaves in them their offsets in it. */
  place(positions: Integers): Uint32Array {
    this.placed += positions.length;
    if (this.starts === this.packed && this.placed * STARTS_PER_SEARCH > this.packed.length) {
      this.starts = new UnpackedStarts(this.packed);
    }
    const { starts } = this;
    const documents = new Uint32Array(positions.length);
    let document = 0;
    let start = 0;
    let end = 0;
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i];
      if (position >= end) {
        document = starts.predecessor(position);
        start = starts.get(document);
        end = starts.get(document + 1);
      }
      documents[i] = document;
      positions[i] = position - start;
    }
    return documents;
  }
}
