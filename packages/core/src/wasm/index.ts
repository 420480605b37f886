/**
 * WebAssembly memory and kernels, for all packages and for authors of further structures. docs/architecture.md says how
 * a structure gets its engine.
 *
 * @module @refrain/core/wasm
 */

export { readTables } from '../storage/read.js';
export { allocateTable, openSharedBytes, type SharedBytes, shareBytes } from '../storage/source.js';
export {
  checkEngine,
  fallBack,
  type KernelInstance,
  KernelModule,
  kernelFault,
  kernelLoader,
  type Placement,
  SCRATCH_BYTES,
} from './memory.js';
