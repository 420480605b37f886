// A `BitVector`'s tables in WebAssembly memory, where the kernels of assembly/index.ts can read them.
//
//   ┌──────────────────┬───────┬────────┬────────────┬─────────────┐
//   │ chunk of queries │ spare │ blocks │ oneSamples │ zeroSamples │
//   └──────────────────┴───────┴────────┴────────────┴─────────────┘
import type { KernelInstance } from '@refrain/core/wasm';
import type { BitTables } from '../bit-directory.js';

export interface Kernels {
  rank1(queries: number, count: number, length: number, blocks: number, spare: number): number;
  select1(queries: number, count: number, ones: number, blocks: number, samples: number, spare: number): number;
}

export type Task = keyof Kernels;

/** The blocks that a chunk reads stay in the first-level cache. */
const CHUNK = 256;
const SPARE_AT = 4 * CHUNK;
export const TABLES_AT = SPARE_AT + 8 * (CHUNK + 1);

export function tableBytes({ blocks, oneSamples, zeroSamples }: BitTables): number {
  return blocks.byteLength + oneSamples.byteLength + zeroSamples.byteLength;
}

export class Workspace {
  /** The copy of the tables. */
  readonly tables: BitTables;
  private readonly kernels: Kernels;
  private readonly chunk: Uint32Array;

  constructor(
    { kernels, buffer }: KernelInstance<Kernels>,
    private readonly length: number,
    source: BitTables,
  ) {
    let at = TABLES_AT;
    const copy = (table: Int32Array | Uint32Array) => {
      const view = new Uint32Array(buffer, at, table.length);
      view.set(table);
      at += table.byteLength;
      return view;
    };
    this.kernels = kernels;
    this.chunk = new Uint32Array(buffer, 0, CHUNK);
    this.tables = {
      ones: source.ones,
      blocks: new Int32Array(buffer, copy(source.blocks).byteOffset, source.blocks.length),
      oneSamples: copy(source.oneSamples),
      zeroSamples: copy(source.zeroSamples),
    };
  }

  /** The answers to `queries`, or `undefined` if one is out of range. */
  run(task: Task, queries: Uint32Array): Uint32Array | undefined {
    const { kernels, chunk, length } = this;
    const { ones, blocks, oneSamples } = this.tables;
    const answers = new Uint32Array(queries.length);
    for (let start = 0; start < queries.length; start += CHUNK) {
      const count = Math.min(CHUNK, queries.length - start);
      chunk.set(queries.subarray(start, start + count));
      const valid =
        task === 'rank1'
          ? kernels.rank1(0, count, length, blocks.byteOffset, SPARE_AT)
          : kernels.select1(0, count, ones, blocks.byteOffset, oneSamples.byteOffset, SPARE_AT);
      if (!valid) return undefined;
      answers.set(count === CHUNK ? chunk : chunk.subarray(0, count), start);
    }
    return answers;
  }
}
