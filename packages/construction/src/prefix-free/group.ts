import { withRoom } from '@refrain/core/internal';
import type { PhraseSuffixes } from './phrase-suffixes.js';

/**
 * Reads the groups of equal phrase suffixes. A group is a block of rows of the BWT: one row for each occurrence of each
 * member's phrase.
 */
export class Group {
  /** How many members there are, how long their suffix is, and how many rows they make. */
  size = 0;
  suffixLength = 0;
  rows = 0;
  /** For each member, where its suffix starts in the dictionary, and the slots of its phrase's occurrences. */
  places = new Int32Array(0);
  firstSlots = new Int32Array(0);
  endSlots = new Int32Array(0);

  constructor(
    private readonly phraseStarts: Uint32Array,
    private readonly suffixes: PhraseSuffixes,
    private readonly firstSlotsOfPhrases: Uint32Array,
  ) {}

  /** Becomes the group that starts with the sorted phrase suffix number `first`. Returns where the next one starts. */
  read(first: number): number {
    const { sorted, boundaries } = this.suffixes;
    const firstSlots = this.firstSlotsOfPhrases;
    let size = 0;
    let rows = 0;
    do {
      if (size === this.places.length) this.grow();
      const place = size === 0 ? ~sorted[first] : sorted[first + size];
      const phrase = boundaries.rank1(place + 1);
      this.places[size] = place;
      this.firstSlots[size] = firstSlots[phrase];
      this.endSlots[size] = firstSlots[phrase + 1];
      this.suffixLength = this.phraseStarts[phrase + 1] - place;
      rows += this.endSlots[size] - this.firstSlots[size];
      size++;
    } while (first + size < sorted.length && sorted[first + size] >= 0);
    this.size = size;
    this.rows = rows;
    return first + size;
  }

  private grow(): void {
    this.places = withRoom(this.places, this.places.length + 1);
    this.firstSlots = withRoom(this.firstSlots, this.places.length);
    this.endSlots = withRoom(this.endSlots, this.places.length);
  }
}
