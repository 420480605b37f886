/** assembly/index.ts as WebAssembly, in base64. The build writes kernels.wasm.js. */
export declare const KERNELS: string;
