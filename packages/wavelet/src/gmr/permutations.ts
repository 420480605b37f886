import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, damaged } from '@refrain/core/toolkit';

const MAX_CHUNK_BITS = 30;

/** About 2 log₂ log₂ σ, so the shortcuts take o(log σ) bits a position. */
const strideFor = (chunkBits: number) => Math.max(4, 2 * bitLength(chunkBits));

/**
 * One permutation for each chunk of 2^w positions, in w bits a position, with its inverse.
 *
 * The inverse of i is found by following i's cycle until it comes back. Every t-th element of a long cycle has a
 * shortcut to the one t before it, so that takes at most t + 1 steps. Munro, Raman, Raman and Rao 2003.
 */
export class Permutations extends Structure {
  private readonly chunkMask: number;

  private constructor(
    /** The image of each position, as an offset in its chunk. */
    readonly images: PackedArray,
    private readonly stride: number,
    private readonly hasShortcut: BitVector,
    private readonly shortcuts: PackedArray,
  ) {
    super();
    this.chunkMask = -1 << images.width;
  }

  static from(images: Uint32Array, chunkBits: number): Permutations {
    const { length } = images;
    const stride = strideFor(chunkBits);
    const marks = new Int32Array(Math.ceil(length / 32));
    const visited = new Uint8Array(length);
    const targets = new Uint32Array(length);
    const link = (from: number, to: number) => {
      marks[from >>> 5] |= 1 << from;
      targets[from] = to & ~(-1 << chunkBits);
    };
    for (let first = 0; first < length; first++) {
      const base = first & (-1 << chunkBits);
      let marked = first;
      for (let at = first, steps = 0; visited[at] === 0; at = base + images[at], steps++) {
        visited[at] = 1;
        if (steps < stride) continue;
        link(at, marked);
        marked = at;
        steps = 0;
      }
      if (marked !== first) link(first, marked);
    }
    const hasShortcut = BitVector.fromWords(length, marks, { engine: 'javascript' });
    let kept = 0;
    for (let i = 0; i < length; i++) if ((marks[i >>> 5] >>> i) & 1) targets[kept++] = targets[i];
    const pack = (values: Uint32Array) => PackedArray.from(values, { width: chunkBits });
    return new Permutations(pack(images), stride, hasShortcut, pack(targets.subarray(0, kept)));
  }

  /** The position that `i` maps to. */
  forward(i: number): number {
    return (i & this.chunkMask) | this.images.get(i);
  }

  /** The position that maps to `i`. */
  inverse(i: number): number {
    const { images, hasShortcut } = this;
    const base = i & this.chunkMask;
    let jumped = false;
    for (let steps = 0, at = i; steps <= this.stride; steps++) {
      const next = base | images.get(at);
      if (next === i) return at;
      if (jumped || hasShortcut.get(at) === 0) {
        at = next;
      } else {
        at = base | this.shortcuts.get(hasShortcut.rank1(at));
        jumped = true;
      }
    }
    throw damaged('Permutations has invalid shortcuts');
  }

  toRecord(): StructureRecord {
    const { images, stride, hasShortcut, shortcuts } = this;
    return { kind: 'Permutations', version: 1, fields: { images, stride, hasShortcut, shortcuts } };
  }

  static fromRecord(record: RecordReader): Permutations {
    record.expect('Permutations', 1);
    const images = PackedArray.fromRecord(record.record('images'));
    const hasShortcut = BitVector.fromRecord(record.record('hasShortcut'), { engine: 'javascript' });
    const shortcuts = PackedArray.fromRecord(record.record('shortcuts'));
    record.check(images.width <= MAX_CHUNK_BITS && hasShortcut.length === images.length, 'images');
    record.check(shortcuts.length === hasShortcut.ones && shortcuts.width === images.width, 'shortcuts');
    return new Permutations(images, record.integer('stride', 1, 1024), hasShortcut, shortcuts);
  }
}
