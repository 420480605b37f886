// Decides when a batch runs in WebAssembly. A kernel reads only its own memory, and a process has address space for
// only some thousands of those. So small bitvectors are copied into one shared memory for the length of a batch, and a
// large one moves into a memory of its own, which is freed with it, once its batches have paid for the move.
import { type KernelInstance, kernelFault, kernelLoader, ownMemory } from '@refrain/core/wasm';
import type { BitTables } from '../bit-directory.js';
import { KERNELS } from '../kernels.wasm.js';
import { type Kernels, TABLES_AT, type Task, tableBytes, Workspace } from './workspace.js';

/** Below this, a call into WebAssembly costs more than it saves. */
const MIN_BATCH = 128;
const SHARED_BYTES = 2 ** 20;
/** How many bytes of tables one query pays for: in the copy for a single batch, and in a move for good. */
const COPIED_BYTES_A_QUERY = 32;
const MOVED_BYTES_A_QUERY = 256;

const instantiate = /* @__PURE__ */ kernelLoader<Kernels>(KERNELS);
let shared: KernelInstance<Kernels> | null | undefined;

/** `queries` as 32-bit words, unless that would change one. The twin then says what is wrong with it. */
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

/** Runs the batches of one `BitVector`. */
export class Accelerator {
  private own: Workspace | undefined;
  private queriesSeen = 0;

  /** `onMove` gets the tables in their new place, so that the owner can let go of the old ones. */
  constructor(
    private readonly length: number,
    private tables: BitTables,
    private readonly onMove: (tables: BitTables) => void,
  ) {}

  /** The answers to `queries`, or `undefined` if they are left to the twin. */
  run(task: Task, queries: ArrayLike<number>): Uint32Array | undefined {
    if (!(queries?.length >= MIN_BATCH)) return undefined;
    const words = asWords(queries);
    try {
      return words && (this.own ?? this.findWorkspace(words.length))?.run(task, words);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  private findWorkspace(queries: number): Workspace | undefined {
    const bytes = tableBytes(this.tables);
    if (bytes > SHARED_BYTES) return this.moveWhenPaid(queries, bytes);
    if (queries * COPIED_BYTES_A_QUERY < bytes) return undefined;
    if (shared === undefined) shared = instantiate(TABLES_AT + SHARED_BYTES) ?? null;
    return shared === null ? undefined : new Workspace(shared, this.length, this.tables);
  }

  private moveWhenPaid(queries: number, bytes: number): Workspace | undefined {
    this.queriesSeen += queries;
    if (this.queriesSeen * MOVED_BYTES_A_QUERY < bytes) return undefined;
    // A refusal is slow too, so the next try must be paid for anew.
    this.queriesSeen = 0;
    const instance = ownMemory(instantiate, TABLES_AT + bytes);
    if (instance === undefined) return undefined;
    this.own = new Workspace(instance, this.length, this.tables);
    this.tables = this.own.tables;
    this.onMove(this.tables);
    return this.own;
  }
}
