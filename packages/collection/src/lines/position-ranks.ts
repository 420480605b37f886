// The text is divided into cells. Each cell has a chain of blocks, which hold its positions as offsets, in no order:
//
//   cell → newest block, partly filled → full block → … → none
import type { Match } from '@refrain/r-index';

const CELL = 2 ** 14;
const BLOCK = 32;

/** Fills the rest of a block, and lies before no offset. */
const UNUSED = 0xffff;

function blocksFor(count: number, textLength: number): number {
  // PatternBlock 0 stands for none.
  return 1 + Math.ceil(count / BLOCK) + Math.min(count, Math.ceil(textLength / CELL));
}

/**
 * Counts the occurrences of a string before any position, by a scan of one cell. They come in no order and can be a
 * tenth of the text, so this takes them in one pass and about 2 bytes each, where sorting would take 8.
 */
export class PositionRanks {
  private readonly offsets: Uint16Array;
  private readonly olderBlocks: Uint32Array;
  private readonly newestBlocks: Uint32Array;
  /** The occurrences before each cell. */
  private readonly before: Float64Array;

  /** What it takes in memory, or infinity if it cannot be made. */
  static bytesFor({ count }: Match, textLength: number): number {
    const slots = BLOCK * blocksFor(count, textLength);
    return slots < 2 ** 32 ? 2 * slots + (4 * slots) / BLOCK + (14 * textLength) / CELL : Number.POSITIVE_INFINITY;
  }

  constructor(match: Match, textLength: number) {
    const cells = Math.ceil(textLength / CELL);
    const blocks = blocksFor(match.count, textLength);
    const offsets = new Uint16Array(blocks * BLOCK).fill(UNUSED);
    const olderBlocks = new Uint32Array(blocks);
    const newestBlocks = new Uint32Array(cells);
    const counts = new Uint16Array(cells);
    let lastBlock = 0;
    for (const positions of match.locateChunks()) {
      for (let i = 0; i < positions.length; i++) {
        const cell = Math.floor(positions[i] / CELL);
        const slot = counts[cell]++ % BLOCK;
        if (slot === 0) {
          olderBlocks[++lastBlock] = newestBlocks[cell];
          newestBlocks[cell] = lastBlock;
        }
        offsets[newestBlocks[cell] * BLOCK + slot] = positions[i] - cell * CELL;
      }
    }
    this.offsets = offsets;
    this.olderBlocks = olderBlocks;
    this.newestBlocks = newestBlocks;
    this.before = new Float64Array(cells);
    for (let cell = 1; cell < cells; cell++) this.before[cell] = this.before[cell - 1] + counts[cell - 1];
  }

  /** How many occurrences start before `position`, which lies in the text. */
  rank(position: number): number {
    const { offsets, olderBlocks } = this;
    const cell = Math.floor(position / CELL);
    const offset = (position - cell * CELL) | 0;
    let count = 0;
    for (let block = this.newestBlocks[cell]; block !== 0; block = olderBlocks[block]) {
      // The sign bit spares a branch that could not be predicted.
      for (let slot = 0; slot < BLOCK; slot++) count += (offsets[block * BLOCK + slot] - offset) >>> 31;
    }
    return this.before[cell] + count;
  }
}
