/** assembly/index.ts as WebAssembly, in hexadecimal. The build writes kernels.wasm.js. */
export declare const KERNELS: string;
