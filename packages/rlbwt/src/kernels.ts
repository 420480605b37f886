import { Arena } from '@refrain/core/wasm';
import { SCRATCH_WORDS } from '../assembly/layout.js';
import { KERNELS } from './kernels.wasm.js';

/** The functions of assembly/index.ts. A `table` is the address of a mirror. */
export interface Kernels {
  walk(table: number, count: number, steps: number, kept: number): void;
  spell(table: number, count: number, steps: number): number;
  reach(table: number): void;
  search(table: number, count: number): void;
}

export const ARENA = /* @__PURE__ */ new Arena<Kernels>(KERNELS, 4 * SCRATCH_WORDS);
