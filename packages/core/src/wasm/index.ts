/**
 * WebAssembly memory and kernels, for all packages.
 *
 * @module @refrain/core/wasm
 */

export { type KernelInstance, kernelFault, kernelLoader, ownMemory } from './kernels.js';
export { Arena, Mirror, type Mirrored, type Relocation, type Workshop } from './mirrors.js';
