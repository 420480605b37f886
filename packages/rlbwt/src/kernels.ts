import { Arena } from '@refrain/core/internal';
import { KERNELS } from './kernels.wasm.js';

/** The rows of a move table, as the kernels take them. assembly/steps.ts says what these are. */
export type RowArguments = readonly [
  cells: number,
  offsets: number,
  stride: number,
  mask: number,
  offsetBits: number,
  labelBits: number,
];

/** The functions of assembly/index.ts. */
export interface Kernels {
  walk(...args: [...RowArguments, count: number, steps: number]): void;
  search(...args: [...RowArguments, heads: number, queue: number, count: number]): void;
}

export const SCRATCH_BYTES = 2 ** 16;

export const ARENA = /* @__PURE__ */ new Arena<Kernels>(KERNELS, SCRATCH_BYTES);
