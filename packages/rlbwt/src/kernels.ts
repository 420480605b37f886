import { Arena } from '@refrain/core/internal';
import { KERNELS } from './kernels.wasm.js';

/** The functions of assembly/index.ts. */
export interface Kernels {
  walk(
    cells: number,
    offsets: number,
    offsetBits: number,
    labelBits: number,
    lanes: number,
    count: number,
    trails: number,
    trailSteps: number,
    steps: number,
  ): void;
  search(
    cells: number,
    offsets: number,
    offsetBits: number,
    labelBits: number,
    heads: number,
    queue: number,
    count: number,
  ): void;
}

export const SCRATCH_BYTES = 2 ** 16;

export const ARENA = /* @__PURE__ */ new Arena<Kernels>(KERNELS, SCRATCH_BYTES);
