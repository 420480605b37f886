import { withRoom } from '@refrain/core/toolkit';
import { inconsistent } from '../coded-runs.js';
import { type BlockPages, DECODED } from './pages.js';

/** Consecutive runs of a BWT. They need not be maximal: neighbours may have the same head. */
export interface RunChunk {
  /** The code of each run's symbol in the BWT's alphabet, plus 1; and 0 for the sentinel. */
  readonly heads: Uint32Array;
  readonly lengths: Float64Array;
}

/** A chunk has about so many runs. */
const CHUNK_RUNS = 2 ** 12;

/** The next rows of a node below the root. It decodes a block at a time. */
class NodeCursor {
  digit = 0;
  /** The rows of `digit` that have not been taken. */
  left = 0;
  private digits = new Uint8Array(0);
  private lengths = new Int32Array(0);
  private next = 0;

  constructor(
    private readonly pages: BlockPages,
    private row: number,
  ) {}

  advance(): void {
    if (this.next === this.digits.length) {
      const count = decodeBlock(this.pages, this.row, Number.POSITIVE_INFINITY);
      this.row = this.pages.blockEnd;
      this.digits = DECODED.digits.slice(0, count);
      this.lengths = DECODED.lengths.slice(0, count);
      this.next = 0;
    }
    this.digit = this.digits[this.next];
    this.left = this.lengths[this.next++];
  }
}

/** Decodes the block that starts at `row`, but not past `end`. */
function decodeBlock(pages: BlockPages, row: number, end: number): number {
  pages.seek(row);
  if (!(pages.blockEnd > row)) throw inconsistent('rows');
  return pages.decode(row, Math.min(end, pages.blockEnd));
}

/** Collects chunks. Each overwrites the one before. */
class ChunkReader {
  private heads = new Uint32Array(0);
  private lengths = new Float64Array(0);
  private count = 0;
  private row = 0;
  /** The nodes below the root that have been read, by their first rows. */
  private readonly nodes = new Map<number, NodeCursor>();

  constructor(private readonly pages: BlockPages) {}

  next(): RunChunk {
    const { pages } = this;
    for (this.count = 0; this.count < CHUNK_RUNS && this.row < pages.length; ) {
      const count = decodeBlock(pages, this.row, pages.length);
      this.row = pages.blockEnd;
      const [digits, lengths] = [DECODED.digits.subarray(0, count), DECODED.lengths.subarray(0, count)];
      if (pages.topShift === 0) this.append(digits, lengths);
      else {
        // The nodes below decode into the same arrays.
        const rows = lengths.slice();
        for (const [i, digit] of digits.slice().entries()) this.descend(digit, pages.topShift, rows[i]);
      }
    }
    return { heads: this.heads.subarray(0, this.count), lengths: this.lengths.subarray(0, this.count) };
  }

  private append(heads: ArrayLike<number>, lengths: ArrayLike<number>): void {
    this.heads = withRoom(this.heads, this.count + heads.length);
    this.lengths = withRoom(this.lengths, this.count + heads.length);
    this.heads.set(heads, this.count);
    this.lengths.set(lengths, this.count);
    this.count += heads.length;
  }

  /** Takes the next `rows` of the heads that start with `prefix`, whose last digit is that at `shift`. */
  private descend(prefix: number, shift: number, rows: number): void {
    const start = this.pages.childStart(prefix, shift);
    const node = this.nodes.get(start) ?? new NodeCursor(this.pages, start);
    this.nodes.set(start, node);
    for (let left = rows; left > 0; ) {
      if (node.left === 0) node.advance();
      const taken = Math.min(left, node.left);
      node.left -= taken;
      left -= taken;
      if (shift > 8) this.descend(256 * prefix + node.digit, shift - 8, taken);
      else this.append([256 * prefix + node.digit], [taken]);
    }
  }
}

/** The runs of `pages` from top to bottom. Each chunk overwrites the one before. */
export function* runChunksOf(pages: BlockPages): Generator<RunChunk> {
  const reader = new ChunkReader(pages);
  for (let chunk = reader.next(); chunk.heads.length > 0; chunk = reader.next()) yield chunk;
}
