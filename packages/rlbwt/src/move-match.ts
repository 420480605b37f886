import type { Symbols, Text } from '@refrain/core';
import { checkRange, toSymbols } from '@refrain/core/toolkit';
import { FIRST, FIRST_PHRASE, LAST, LAST_PHRASE, NEXT, TOEHOLD_BYTE, TOEHOLD_PHRASE } from '../assembly/layout.js';
import { SENTINEL_HEAD } from './coded-runs.js';
import { footholdNear } from './footholds.js';
import type { Lane } from './lock-step.js';
import { RowCursor } from './move/cursor.js';
import { labelOf, leadOf, lowLastOf, lowStartOf, scan, settle, targetOf } from './move/steps.js';
import type { PhraseSearch } from './phrase-search.js';
import { PATTERN_BYTES, type SearchKernel, searchAt } from './search-kernel.js';
import type { Foothold, LongestMatch, Toehold } from './searchable-bwt.js';

/** The cells that `MoveMatch#write` fills: the two ends as the kernel has them, and then these. */
export const MATCH_CELLS = 6;
export const STEPS = 4;
const TOEHOLD = 5;

/** The `steps` of an empty match. */
export const NO_MATCH = -1;

/** Fewer steps do not repay a call into WebAssembly. */
const LEAST_KERNEL_STEPS = 4;

/** Backward search on a move table (NT §4.1). The first and the last row are each a phrase and a low position. */
export class MoveMatch implements LongestMatch {
  private constructor(
    private readonly phrases: PhraseSearch,
    private readonly firstPhrase: number,
    private readonly first: number,
    private readonly lastPhrase: number,
    private readonly last: number,
    private readonly toeholdPhrase: number,
    private readonly steps: number,
    readonly stop = 0,
  ) {}

  /** The match of the empty string. */
  static all(phrases: PhraseSearch): MoveMatch {
    const lastPhrase = phrases.lf.count - 1;
    return new MoveMatch(phrases, 0, 0, lastPhrase, phrases.lf.lowLast(lastPhrase), 0, 0);
  }

  /** The rows whose suffixes start with any head from `firstHead` to `lastHead`, as after one step. */
  ofHeads(firstHead: number, lastHead: number): MoveMatch {
    const { lf, heads } = this.phrases.parts;
    const firstPhrase = heads.first(firstHead);
    const lastPhrase = heads.last(lastHead);
    const first = new RowCursor(lf, firstPhrase, lf.lowStart(firstPhrase));
    const last = new RowCursor(lf, lastPhrase, lf.lowLast(lastPhrase));
    first.step();
    last.step();
    return new MoveMatch(this.phrases, first.row, first.low, last.row, last.low, firstPhrase, 1);
  }

  cellsFor(count: number): Int32Array {
    return new Int32Array(MATCH_CELLS * count);
  }

  /** Only the match of the empty string would write 0 as its `STEPS`. */
  write(cells: Int32Array, entry: number): void {
    cells.set(
      [this.firstPhrase, this.first, this.lastPhrase, this.last, this.steps, this.toeholdPhrase],
      MATCH_CELLS * entry,
    );
  }

  read(cells: Int32Array, entry: number): MoveMatch | undefined {
    const at = MATCH_CELLS * entry;
    if (cells[at + STEPS] === 0) return undefined;
    return new MoveMatch(
      this.phrases,
      cells[at + FIRST_PHRASE],
      cells[at + FIRST],
      cells[at + LAST_PHRASE],
      cells[at + LAST],
      cells[at + TOEHOLD],
      cells[at + STEPS],
    );
  }

  get isEmpty(): boolean {
    return this.steps === NO_MATCH;
  }

  get start(): number {
    return this.phrases.lf.position(this.firstPhrase, this.first);
  }

  get end(): number {
    return this.phrases.lf.position(this.lastPhrase, this.last) + 1;
  }

  prepend(prefix: Text): MoveMatch {
    const symbols = toSymbols('pattern', prefix);
    return this.reach(symbols, 0, symbols.length).whole();
  }

  /** This match if it reached the start of its string, and else that of none. */
  whole(): MoveMatch {
    return this.stop === 0 ? this : this.none();
  }

  reach(symbols: Symbols, start: number, end: number): MoveMatch {
    checkRange(start, end, symbols.length);
    if (this.steps === NO_MATCH) return this.none(end);
    if (end - start >= LEAST_KERNEL_STEPS && symbols instanceof Uint8Array) {
      const kernel = this.phrases.kernelFor(end - start);
      if (kernel) return this.reachBy(kernel, symbols, start, end);
    }
    return this.reachPlainly(symbols, start, end);
  }

  private reachBy(kernel: SearchKernel, symbols: Uint8Array, start: number, end: number): MoveMatch {
    const { words } = kernel;
    const at = searchAt(0);
    kernel.place(0, this.firstPhrase, this.first, this.lastPhrase, this.last);
    words[at + TOEHOLD_PHRASE] = this.toeholdPhrase;
    let { steps } = this;
    let stop = end;
    for (let least = end; stop === least && stop > start; ) {
      least = Math.max(start, stop - PATTERN_BYTES);
      words[at + TOEHOLD_BYTE] = 0;
      kernel.hold(0, symbols, least, stop);
      kernel.run();
      const reached = least + kernel.left(0);
      steps = words[at + TOEHOLD_BYTE] === 0 ? steps + stop - reached : words[at + TOEHOLD_BYTE] - words[at + NEXT];
      stop = reached;
    }
    return new MoveMatch(
      this.phrases,
      words[at + FIRST_PHRASE],
      words[at + FIRST],
      words[at + LAST_PHRASE],
      words[at + LAST],
      words[at + TOEHOLD_PHRASE],
      steps,
      stop,
    );
  }

  /**
   * Do not split this loop up. V8 inlines a function of up to 460 bytecodes into its caller, where no allowance may be
   * left to inline the steps, and the search then takes twice as long.
   */
  private reachPlainly(symbols: Symbols, start: number, end: number): MoveMatch {
    const { phrases } = this;
    const { lf, tabled } = phrases;
    const { cells, offsets } = lf;
    // `& 31` and `| 0` tell the compiler to keep these in 32-bit registers.
    const offsetBits = lf.offsetBits & 31;
    const labelBits = lf.labelBits & 31;
    const startBits = lf.startBits & 31;
    let firstPhrase = this.firstPhrase | 0;
    let first = this.first | 0;
    let lastPhrase = this.lastPhrase | 0;
    let last = this.last | 0;
    let toeholdPhrase = this.toeholdPhrase | 0;
    // The toehold lies as many steps back as `i` has come from here.
    let origin = end - 1 + this.steps;

    let i = (end - 1) | 0;
    for (const least = start | 0; i >= least; i = (i - 1) | 0) {
      const symbol = symbols[i];
      const head = symbol < tabled.length ? tabled[symbol] : phrases.headOf(symbol) | 0;
      if (head === SENTINEL_HEAD) break;

      // Shrink the range until both of its ends have the symbol.
      if ((labelBits > 0 ? labelOf(cells, startBits, firstPhrase) : phrases.headAt(firstPhrase)) !== head) {
        const next = phrases.next(head, firstPhrase, lastPhrase) | 0;
        if (next < 0) break;
        firstPhrase = next;
        first = lowStartOf(cells, firstPhrase);
        toeholdPhrase = firstPhrase;
        origin = i;
      }
      const target = targetOf(cells, offsetBits, firstPhrase);
      const shift = (leadOf(cells, offsetBits, offsets, firstPhrase, target) + lowStartOf(cells, target)) | 0;
      first = (first + shift) | 0;
      if (firstPhrase === lastPhrase) {
        // Both ends move as one, and most likely land in one phrase again.
        last = (last + shift) | 0;
        firstPhrase = settle(cells, labelBits, target, first);
        lastPhrase = scan(cells, labelBits, firstPhrase, last);
        continue;
      }
      if ((labelBits > 0 ? labelOf(cells, startBits, lastPhrase) : phrases.headAt(lastPhrase)) !== head) {
        lastPhrase = phrases.previous(head, lastPhrase) | 0;
        last = lowLastOf(cells, lastPhrase);
      }
      const lastTarget = targetOf(cells, offsetBits, lastPhrase);
      last = (last + leadOf(cells, offsetBits, offsets, lastPhrase, lastTarget) + lowStartOf(cells, lastTarget)) | 0;
      firstPhrase = scan(cells, labelBits, target, first);
      lastPhrase = scan(cells, labelBits, lastTarget, last);
    }
    return new MoveMatch(phrases, firstPhrase, first, lastPhrase, last, toeholdPhrase, origin - i, i + 1);
  }

  /** The start of a search in lock step that goes on from this match. */
  toLane(symbols: Symbols, left: number, query: number): Lane {
    const { firstPhrase, first, lastPhrase, last } = this;
    return { firstPhrase, first, lastPhrase, last, symbols, left, query };
  }

  toehold(): Toehold {
    return { run: this.phrases.parts.runStarts.rank1(this.toeholdPhrase), steps: this.steps };
  }

  /** As `MoveBwt#footholdNear`, for one of these rows. */
  toeholdNear(row: number, distance: number): Foothold | undefined {
    const { lf, parts } = this.phrases;
    return footholdNear(parts, lf.rowOf(row, this.firstPhrase, this.lastPhrase), row, distance);
  }

  /** The match of a string that the text lacks. */
  none(stop = 0): MoveMatch {
    return new MoveMatch(this.phrases, 0, 0, 0, -1, 0, NO_MATCH, stop);
  }
}
