// Puts batches of queries on a `BitVector` to the kernels of assembly/index.ts.
//
//   scratch   ┌──────────────────┬───────┐
//             │ chunk of queries │ spare │    the kernels replace the queries by their answers
//             └──────────────────┴───────┘
import type { EngineOptions } from '@refrain/core';
import { KernelModule, kernelFault, type Placement } from '@refrain/core/wasm';
import type { BlockSamples } from './block-samples.js';
import { KERNELS } from './kernels.wasm.js';

/** bit-vector.ts draws them. */
export interface BitTables extends BlockSamples {
  readonly blocks: Int32Array;
}

interface Kernels {
  rank1(queries: number, count: number, length: number, blocks: number, spare: number): number;
  select1(queries: number, count: number, ones: number, blocks: number, samples: number, spare: number): number;
}

const MODULE = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);

/** The blocks that a chunk of so many queries reads stay in the first-level cache. */
const CHUNK = 256;

/** `queries` as 32-bit words, unless that would change one. */
function asWords(queries: ArrayLike<number>): Uint32Array | undefined {
  if (queries instanceof Uint32Array) return queries;
  if (!Array.isArray(queries) && !ArrayBuffer.isView(queries)) return undefined;
  const words = new Uint32Array(queries.length);
  for (let j = 0; j < words.length; j++) {
    const query: unknown = queries[j];
    if (typeof query !== 'number' || query !== query >>> 0) return undefined;
    words[j] = query;
  }
  return words;
}

export class BatchKernels {
  private constructor(
    private readonly placement: Placement<Kernels>,
    private readonly length: number,
    /** In WebAssembly memory. */
    readonly tables: BitTables,
  ) {}

  /** Puts the tables of `length` bits in WebAssembly memory, or gives the reason why they stay where they are. */
  static place(length: number, tables: BitTables, options: EngineOptions): BatchKernels | string {
    const { blocks, oneSamples, zeroSamples } = tables;
    const placement = MODULE.place([blocks, oneSamples, zeroSamples], [], options);
    if (typeof placement === 'string') return placement;
    const { keep } = placement;
    const kept = { blocks: keep(blocks), oneSamples: keep(oneSamples), zeroSamples: keep(zeroSamples) };
    return new BatchKernels(placement, length, { ...tables, ...kept });
  }

  /** The answers to `given`, or `undefined` if one is out of range. The caller then finds out which. */
  run(task: keyof Kernels, given: ArrayLike<number>): Uint32Array | undefined {
    const { kernels, buffer, scratch } = this.placement;
    const { ones, blocks, oneSamples } = this.tables;
    const queries = asWords(given);
    if (!queries) return undefined;
    const answers = new Uint32Array(queries.length);
    const chunk = new Uint32Array(buffer, scratch, Math.min(CHUNK, queries.length));
    const spare = scratch + 4 * CHUNK;
    try {
      for (let start = 0; start < queries.length; start += CHUNK) {
        const count = Math.min(CHUNK, queries.length - start);
        chunk.set(count === queries.length ? queries : queries.subarray(start, start + count));
        const valid =
          task === 'rank1'
            ? kernels.rank1(scratch, count, this.length, blocks.byteOffset, spare)
            : kernels.select1(scratch, count, ones, blocks.byteOffset, oneSamples.byteOffset, spare);
        if (!valid) return undefined;
        answers.set(count === chunk.length ? chunk : chunk.subarray(0, count), start);
      }
    } catch (error) {
      throw kernelFault(error);
    }
    return answers;
  }
}
