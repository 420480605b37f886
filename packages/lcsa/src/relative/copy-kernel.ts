import { Arena, type KernelInstance, kernelFault, Mirror } from '@refrain/core/internal';
import { KERNELS } from '../kernels.wasm.js';
import type { Parse } from './phrases.js';

/** The functions of assembly/index.ts. */
interface Kernels {
  copyNarrow(
    reference: number,
    firsts: number,
    sources: number,
    lengths: number,
    phrases: number,
    first: number,
    skip: number,
    target: number,
    total: number,
  ): void;
}

/** The most cells of one call. They stay in the first-level cache until they are copied out. */
export const KERNEL_CELLS = 2 ** 12;
const SPARE_CELLS = 8;

/** Fewer cells do not repay a call into WebAssembly. */
const LEAST_CELLS = 64;

/** So many cells take as long as a step that waits for the cache. */
const CELLS_A_STEP = 4;

const ARENA = /* @__PURE__ */ new Arena<Kernels>(KERNELS, 4 * (KERNEL_CELLS + SPARE_CELLS));

/** Decodes a small parse, whose values are below 2^32, with vector instructions. */
export class CopyKernel {
  private readonly mirror: Mirror<Kernels>;
  private readonly phrases: number;

  constructor({ reference, firsts, sources, lengths }: Parse) {
    this.mirror = new Mirror(ARENA, [reference, firsts, sources, lengths]);
    this.phrases = lengths.length;
  }

  /** Whether the next calls of `decode` may take `cells` in all. Otherwise they are left to the twin. */
  takes(cells: number): boolean {
    return cells >= LEAST_CELLS && this.mirror.enter(cells / CELLS_A_STEP) !== undefined;
  }

  /** `total` cells from `skip` cells into phrase `first` on, in an array that the next call reuses. */
  decode(first: number, skip: number, total: number): Uint32Array {
    const { kernels, buffer } = ARENA.instance as KernelInstance<Kernels>;
    const { addresses } = this.mirror;
    try {
      kernels.copyNarrow(addresses[0], addresses[1], addresses[2], addresses[3], this.phrases, first, skip, 0, total);
    } catch (error) {
      throw kernelFault(error);
    }
    return new Uint32Array(buffer, 0, total);
  }
}
