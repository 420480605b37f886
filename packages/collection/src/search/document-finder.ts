import type { EliasFano } from '@refrain/bitvectors';
import type { Integers } from '@refrain/core';
import { lowerBound } from '@refrain/core/toolkit';

/** Unpacking the starts of this many documents takes about as long as one search among packed ones. */
const STARTS_PER_SEARCH = 8;

/** The starts in a plain array. The text is cut into stretches, each of which knows the first start from its own on. */
class UnpackedStarts {
  /** A load whose result is not kept would be dropped. */
  touched = 0;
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

  /** The first document that starts after `position`. */
  private after(position: number): number {
    const stretch = this.stretchOf(position);
    return lowerBound(this.starts, position + 1, this.firsts[stretch], this.firsts[stretch + 1]);
  }

  /** Each read has a short loop of its own, so that many misses of the cache are under way at once. */
  place(positions: Integers, documents: Uint32Array): void {
    const { starts, firsts } = this;
    const { length } = positions;
    let touched = 0;
    for (let i = 0; i < length; i++) documents[i] = firsts[this.stretchOf(positions[i])];
    for (let i = 0; i < length; i++) touched ^= starts[documents[i]];
    this.touched = touched & 1;
    for (let i = 0; i < length; i++) {
      const position = positions[i];
      let next = documents[i] | 0;
      if (starts[next] <= position && starts[++next] <= position) next = this.after(position);
      documents[i] = next - 1;
      positions[i] = position - starts[next - 1];
    }
  }
}

function placeBySearch(starts: EliasFano, positions: Integers, documents: Uint32Array): void {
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
}

/** Turns positions in the text into places in documents. Once that has cost as much, it unpacks the documents' starts. */
export class DocumentFinder {
  readonly textLength: number;
  private unpacked: UnpackedStarts | undefined;
  private placed = 0;

  /** `starts` has that of each document, and then the text's length. */
  constructor(private readonly starts: EliasFano) {
    this.textLength = starts.get(starts.length - 1);
  }

  /** Gives the document of each of the ascending `positions`, and leaves in them their offsets in it. */
  place(positions: Integers): Uint32Array {
    const { starts } = this;
    this.placed += positions.length;
    if (this.placed * STARTS_PER_SEARCH > starts.length) this.unpacked ??= new UnpackedStarts(starts);
    const documents = new Uint32Array(positions.length);
    if (this.unpacked) this.unpacked.place(positions, documents);
    else placeBySearch(starts, positions, documents);
    return documents;
  }
}
