// Takes searches through the kernel `search`. Its scratch memory holds, in words:
//
//   ┌──────────────────┬───────┬──────────┬────────────────────────────┐
//   │ `Heads` (8 words) │ queue │ searches │ the heads that are to come │
//   └──────────────────┴───────┴──────────┴────────────────────────────┘
import { type KernelInstance, kernelFault, Mirror } from '@refrain/core/internal';
import { ARENA, type Kernels, SCRATCH_BYTES } from './kernels.js';
import type { Lane } from './lock-step.js';
import type { PhraseSearch } from './phrase-search.js';

/** The searches that go side by side. */
export const SEARCH_LANES = 64;

const SEARCH_WORDS = 6;
const NEXT = 4;
const END = 5;
const QUEUE_AT = 8;
const SEARCHES_AT = QUEUE_AT + SEARCH_LANES;
const HEADS_AT = SEARCHES_AT + SEARCH_WORDS * SEARCH_LANES;

/** The most steps of one search in one call. */
const STEPS = Math.floor((SCRATCH_BYTES / 4 - HEADS_AT) / SEARCH_LANES);

let scratch: Int32Array | undefined;

/** The lock step of one table in WebAssembly, if the table is small and has labels. */
export class SearchKernel {
  private readonly mirror: Mirror<Kernels>;

  constructor(private readonly phrases: PhraseSearch) {
    const { lf, heads } = phrases.parts;
    this.mirror = new Mirror(ARENA, [...lf.tables, ...heads.tables]);
  }

  /** Takes many steps in each of `lanes`. Gives false if that is left to the twin. */
  advance(lanes: readonly Lane[]): boolean {
    if (!this.mirror.small || this.phrases.lf.labelBits === 0) return false;
    let steps = 0;
    for (const lane of lanes) steps += Math.min(STEPS, lane.left);
    const instance = this.mirror.enter(steps);
    if (!instance) return false;
    scratch ??= new Int32Array(instance.buffer, 0, SCRATCH_BYTES / 4);
    this.write(scratch, lanes);
    this.run(instance, scratch, lanes.length);
    this.read(scratch, lanes);
    return true;
  }

  private write(words: Int32Array, lanes: readonly Lane[]): void {
    const { phrases } = this;
    for (let i = 0, end = HEADS_AT; i < lanes.length; i++) {
      const lane = lanes[i];
      const { symbols, left } = lane;
      const start = end;
      const least = Math.max(0, left - STEPS);
      for (let at = left - 1; at >= least; at--) words[end++] = phrases.headOf(symbols[at]);
      lane.left = least;
      const at = SEARCHES_AT + SEARCH_WORDS * i;
      words[at] = lane.firstPhrase;
      words[at + 1] = lane.first;
      words[at + 2] = lane.lastPhrase;
      words[at + 3] = lane.last;
      words[at + NEXT] = 4 * start;
      words[at + END] = 4 * end;
      words[QUEUE_AT + i] = 4 * at;
    }
  }

  private run({ kernels }: KernelInstance<Kernels>, words: Int32Array, queued: number): void {
    const { lf, heads } = this.phrases.parts;
    const { addresses } = this.mirror;
    words.set([...addresses.slice(lf.tables.length), ...heads.shape]);
    try {
      kernels.search(...lf.kernelArguments(addresses), 0, 4 * QUEUE_AT, queued);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  private read(words: Int32Array, lanes: readonly Lane[]): void {
    for (let i = 0, at = SEARCHES_AT; i < lanes.length; i++, at += SEARCH_WORDS) {
      const lane = lanes[i];
      if (words[at + NEXT] < words[at + END]) lane.left = -1;
      lane.firstPhrase = words[at];
      lane.first = words[at + 1];
      lane.lastPhrase = words[at + 2];
      lane.last = words[at + 3];
    }
  }
}
