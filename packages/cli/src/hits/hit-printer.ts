// Prints hits as BED or JSON. There may be many millions, so all but the two positions of a row is made only once:
//
//   chr1⇥     100     ⇥      107   ⇥GATTACA⇥0⇥+↵
//   opening         between        ending, for each kind of hit
import type { HitOptions, Hits, Pattern, Searchable } from '@refrain/collection';
import { BATCH_HITS } from '../../assembly/layout.js';
import type { Printed } from '../output.js';
import { labelOf } from '../printer.js';
import { Table, type TableOptions } from '../table.js';
import { RowKernel } from './row-kernel.js';

export interface HitFlags extends HitOptions, TableOptions {
  readonly context?: number;
}

const COLUMNS = ['document', 'start', 'end', 'pattern', 'mismatches', 'strand', 'before', 'match', 'after'];
const [DOCUMENT, START, END, PATTERN, BEFORE] = [0, 1, 2, 3, 6];

/** Fewer hits than this are printed sooner than they are copied to the kernel. */
const MIN_FOR_KERNEL = 16;

/** How many openings are kept for rows that the kernel does not print. Document d has the slot d mod this. */
const OPENING_SLOTS = 2 ** 16;

export class HitPrinter {
  private readonly table: Table;
  private readonly between: Uint8Array;
  private readonly openings: { readonly document: number; readonly bytes: Uint8Array }[];
  private readonly options: HitOptions & { readonly chunkSize: number };
  /** Loaded when it is first needed, and `null` if there is none. It prints no context. */
  private kernel: RowKernel | null | undefined;

  constructor(
    private readonly collection: Searchable,
    private readonly output: Printed,
    private readonly flags: HitFlags,
  ) {
    this.table = new Table(output, COLUMNS, flags);
    this.between = this.table.prepare(END, [], END).slice();
    this.openings = new Array(Math.min(OPENING_SLOTS, collection.documentCount));
    this.options = { ...flags, chunkSize: BATCH_HITS };
    if (flags.context !== undefined) this.kernel = null;
  }

  *print(pattern: Pattern): Generator<void> {
    const { length } = pattern.text;
    let endings: Uint8Array[] | undefined;
    for (const hits of this.collection.locateChunks(pattern.text, this.options)) {
      endings ??= this.endingsOf(pattern);
      const kernel = this.kernelFor(hits, endings);
      for (let i = 0; i < hits.length; ) {
        const next = kernel ? kernel.print(i, hits.length, length) : i;
        if (next > i) i = next;
        else this.printRow(hits, i++, length, endings);
        if (this.output.full) yield;
      }
    }
  }

  private openingOf(document: number): Uint8Array {
    return this.table.prepare(DOCUMENT, [this.collection.name(document)], START);
  }

  /** The ending of each kind of hit, at 2 · mismatches, plus 1 for the minus strand. It closes the row unless context follows. */
  private endingsOf(pattern: Pattern): Uint8Array[] {
    const { mismatches = 0, bothStrands, context } = this.flags;
    const next = context === undefined ? 'close' : undefined;
    const endings: Uint8Array[] = [];
    for (let kind = 0; kind < 2 * (mismatches + 1); kind += bothStrands ? 1 : 2) {
      endings[kind] = this.table.prepare(PATTERN, [labelOf(pattern), kind >> 1, '+-'[kind % 2]], next).slice();
    }
    return endings;
  }

  /** The kernel, ready to print `hits`, if it can and that pays. */
  private kernelFor(hits: Hits, endings: readonly Uint8Array[]): RowKernel | undefined {
    if (hits.length < MIN_FOR_KERNEL) return undefined;
    if (this.kernel === undefined) {
      this.kernel = RowKernel.load(this.output, (document) => this.openingOf(document), this.between) ?? null;
    }
    return this.kernel?.begin(hits, endings) ? this.kernel : undefined;
  }

  private printRow(hits: Hits, i: number, length: number, endings: readonly Uint8Array[]): void {
    const { output, openings, flags } = this;
    const document = hits.documents[i];
    const start = hits.starts[i];
    const slot = document % OPENING_SLOTS;
    if (openings[slot]?.document !== document) openings[slot] = { document, bytes: this.openingOf(document).slice() };
    output.bytes(openings[slot].bytes);
    output.integer(start);
    output.bytes(this.between);
    output.integer(start + length);
    output.bytes(endings[2 * (hits.mismatches?.[i] ?? 0) + (hits.strands[i] > 0 ? 0 : 1)]);
    if (flags.context === undefined) return;
    const { before, match, after } = this.collection.context({ document, start, end: start + length }, flags.context);
    this.table.cells(BEFORE, [before, match, after]);
    this.table.endRow();
  }
}
