import type { Hits } from '@refrain/collection';
import { type KernelInstance, kernelLoader } from '@refrain/core/wasm';
import {
  BATCH_HITS,
  BETWEEN,
  DOCUMENTS,
  ENDINGS,
  MAX_SNIPPET_TEXT,
  MEMORY_BYTES,
  MISMATCHES,
  OPENINGS,
  OUTPUT,
  OUTPUT_LIMIT,
  SLOT_COUNT,
  SLOTS,
  SNIPPET_BYTES,
  SNIPPET_LENGTH,
  SNIPPET_TEXT,
  STARTS,
  STRANDS,
} from '../../assembly/layout.js';
import { KERNELS } from '../kernels.wasm.js';
import type { Printed } from '../output.js';

interface Kernels {
  writeRows(from: number, to: number, patternLength: number, at: number): number;
  end(): number;
  prefetch(count: number): void;
}

/** Up to this many bytes of openings stay in the processor's cache, and need no prefetching. */
const CACHED_BYTES = 2 ** 18;

const instantiate = kernelLoader<Kernels>(KERNELS);

/** Prints rows of hits through assembly/index.ts, several times faster than its fallback in `HitPrinter`. */
export class RowKernel {
  private readonly kernels: Kernels;
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly starts: Float64Array;
  /** Where the next opening goes. */
  private free = OPENINGS;

  private constructor(
    { kernels, buffer }: KernelInstance<Kernels>,
    private readonly output: Printed,
    private readonly openingOf: (document: number) => Uint8Array,
  ) {
    this.kernels = kernels;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.starts = new Float64Array(buffer, STARTS, BATCH_HITS);
  }

  /** Gives `undefined` where WebAssembly is not to be had. */
  static load(
    output: Printed,
    openingOf: (document: number) => Uint8Array,
    between: Uint8Array,
  ): RowKernel | undefined {
    const instance = instantiate(MEMORY_BYTES);
    const kernel = instance && new RowKernel(instance, output, openingOf);
    kernel?.store(BETWEEN, between);
    return kernel;
  }

  /** Takes in at most `BATCH_HITS` hits, and their ending for each kind. False if one of those is too long. */
  begin({ length, starts, documents, strands, mismatches }: Hits, endings: readonly Uint8Array[]): boolean {
    this.starts.set(starts);
    this.words.set(documents, DOCUMENTS / 4);
    this.bytes.set(strands, STRANDS);
    if (mismatches) this.bytes.set(mismatches, MISMATCHES);
    else this.bytes.fill(0, MISMATCHES, MISMATCHES + length);
    if (this.free - OPENINGS > CACHED_BYTES) this.kernels.prefetch(length);
    return endings.every((ending, kind) => this.store(ENDINGS + kind * SNIPPET_BYTES, ending));
  }

  /** Prints some of the hits in [from, to), and returns the first that is left. That is `from` if its name is too long. */
  print(from: number, to: number, patternLength: number): number {
    const { kernels } = this;
    let next = from;
    for (let at = OUTPUT; ; at = kernels.end()) {
      next = kernels.writeRows(next, to, patternLength, at);
      if (next === to || kernels.end() >= OUTPUT_LIMIT || !this.storeOpening(this.words[DOCUMENTS / 4 + next])) break;
    }
    this.output.bytes(this.bytes.subarray(OUTPUT, kernels.end()));
    return next;
  }

  private storeOpening(document: number): boolean {
    const { words } = this;
    if (this.free + SNIPPET_BYTES > MEMORY_BYTES) {
      words.fill(0, SLOTS / 4, OPENINGS / 4);
      this.free = OPENINGS;
    }
    const opening = this.openingOf(document);
    if (!this.store(this.free, opening)) return false;
    words[this.free / 4] = document + 1;
    words[SLOTS / 4 + (document % SLOT_COUNT)] = this.free;
    this.free += SNIPPET_TEXT + 4 * Math.ceil(opening.length / 4);
    return true;
  }

  private store(snippet: number, text: Uint8Array): boolean {
    if (text.length > MAX_SNIPPET_TEXT) return false;
    this.words[(snippet + SNIPPET_LENGTH) / 4] = text.length;
    this.bytes.set(text, snippet + SNIPPET_TEXT);
    return true;
  }
}
