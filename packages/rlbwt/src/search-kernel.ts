// Takes searches through the kernels of assembly/search.ts. assembly/layout.ts draws their scratch memory.
import { kernelFault, type Mirror, type Workshop } from '@refrain/core/wasm';
import {
  FIRST,
  FIRST_PHRASE,
  HELD_AT,
  LAST,
  LAST_PHRASE,
  LEAST,
  NEXT,
  PATTERNS_AT,
  SCRATCH_WORDS,
  SEARCH_LANES,
  SEARCH_WORDS,
  SEARCHES_AT,
} from '../assembly/layout.js';
import type { Kernels } from './kernels.js';

/** The most steps of one search in one call. */
export const PATTERN_BYTES = Math.floor((4 * (SCRATCH_WORDS - PATTERNS_AT)) / SEARCH_LANES);

/** A call of `set` takes as long as a loop over so many bytes. */
const LOOPED_BYTES = 16;

/** Where in `words` the search of `lane` is. */
export const searchAt = (lane: number): number => SEARCHES_AT + SEARCH_WORDS * lane;

/** All tables share the searches, so whoever sets them must be done with them before any other search runs. */
export class SearchKernel {
  readonly words: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly kernels: Kernels;
  private held = 0;
  private room = 4 * PATTERNS_AT;

  constructor(
    workshop: Workshop<Kernels>,
    private readonly mirror: Mirror<Kernels>,
  ) {
    this.words = workshop.words;
    this.bytes = workshop.bytes;
    this.kernels = workshop.kernels;
  }

  /** Sets the range of the search of `lane`. */
  place(lane: number, firstPhrase: number, first: number, lastPhrase: number, last: number): void {
    const { words } = this;
    const at = searchAt(lane);
    words[at + FIRST_PHRASE] = firstPhrase;
    words[at + FIRST] = first;
    words[at + LAST_PHRASE] = lastPhrase;
    words[at + LAST] = last;
  }

  /** Has the search of `lane` prepend the bytes in [start, end), at most `PATTERN_BYTES`, at the next `run`. */
  hold(lane: number, pattern: Uint8Array, start: number, end: number): void {
    const { words, bytes, room } = this;
    let least = room;
    if (end - start <= LOOPED_BYTES) {
      for (let i = start; i < end; i++) bytes[room + i - start] = pattern[i];
    } else if (pattern.length <= PATTERN_BYTES) {
      // To make a view takes longer than to copy a short pattern whole.
      bytes.set(pattern, room);
      least += start;
    } else {
      bytes.set(pattern.subarray(start, end), room);
    }
    // A float here would change this object's shape, and V8 would then fail again and again to compile the callers.
    this.room = (least + end - start) | 0;
    words[searchAt(lane) + LEAST] = least;
    words[searchAt(lane) + NEXT] = this.room - 1;
    words[HELD_AT + this.held++] = 4 * searchAt(lane);
  }

  /** Takes each search that is held as far as the text has it. */
  run(): void {
    const { kernels, mirror, held } = this;
    this.held = 0;
    this.room = 4 * PATTERNS_AT;
    try {
      if (held === 1) kernels.reach(mirror.address);
      else kernels.search(mirror.address, held);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /** How many of its bytes the search of `lane` could not take. */
  left(lane: number): number {
    return this.words[searchAt(lane) + NEXT] + 1 - this.words[searchAt(lane) + LEAST];
  }
}
