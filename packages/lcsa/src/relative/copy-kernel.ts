import { Arena, kernelFault, Mirror, type Mirrored, type Relocation } from '@refrain/core/wasm';
import { KERNELS } from '../kernels.wasm.js';
import type { Parse } from './phrases.js';

/** The functions of assembly/index.ts. `parse` is the address of a mirror. */
interface Kernels {
  copyNarrow(parse: number, first: number, skip: number, total: number): number;
}

/** The most cells of one call. They stay in the first-level cache until they are copied out. */
export const KERNEL_CELLS = 2 ** 12;
const SPARE_CELLS = 8;

/** Fewer cells do not repay a call into WebAssembly. */
const LEAST_CELLS = 64;

/** So many cells take as long as a step that waits for the cache. */
const CELLS_A_STEP = 4;

const ARENA = /* @__PURE__ */ new Arena<Kernels>(KERNELS, 4 * (KERNEL_CELLS + SPARE_CELLS));

/** `total` cells from `skip` cells into phrase `first` on, in an array that the next call reuses. */
type Decoder = (first: number, skip: number, total: number) => Uint32Array;

/** Decodes a parse, whose values are below 2^32, with vector instructions. */
export class CopyKernel implements Mirrored {
  private readonly mirror: Mirror<Kernels>;

  constructor(private readonly parse: Parse) {
    this.mirror = new Mirror(ARENA, this);
  }

  /** `Parse` of assembly/index.ts. */
  header() {
    const { reference, firsts, sources, lengths } = this.parse;
    return [reference, firsts, sources, lengths, lengths.length];
  }

  relocate(moved: Relocation): void {
    const { reference, firsts, sources, lengths } = this.parse;
    Object.assign(this.parse, {
      reference: moved(reference),
      firsts: moved(firsts),
      sources: moved(sources),
      lengths: moved(lengths),
    });
  }

  /** A decoder for `cells` in all, to be used at once; or `undefined` if they are left to the twin. */
  decoderFor(cells: number): Decoder | undefined {
    const workshop = cells >= LEAST_CELLS ? this.mirror.enter(cells / CELLS_A_STEP) : undefined;
    if (!workshop) return undefined;
    return (first, skip, total) => {
      try {
        workshop.kernels.copyNarrow(this.mirror.address, first, skip, total);
      } catch (error) {
        throw kernelFault(error);
      }
      return new Uint32Array(workshop.buffer, 0, total);
    };
  }
}
