// The smoke test, which runs in a user's project: `RUNTIME smoke.mjs import|require WASM_MODE SPECIFIER...`.
import { ok } from 'node:assert';
import { createRequire } from 'node:module';
import process from 'node:process';
import { CASES } from './cases.js';
import { countCompilations, restrictWasm, type Wasm } from './wasm.js';

/** Their cases are of no use unless they reach a kernel. */
const WITH_KERNELS = ['bitvectors', 'suffix-array'];

const [loader, wasm, ...specifiers] = process.argv.slice(2) as [string, Wasm, ...string[]];
restrictWasm(wasm);
const compilations = wasm === 'absent' ? undefined : countCompilations();

const entries = specifiers.map((specifier) => specifier.slice(specifier.indexOf('/') + 1));
for (const [i, entry] of entries.entries()) {
  ok(entry in CASES, `${specifiers[i]} has no smoke test`);
  const module: unknown =
    loader === 'import' ? await import(specifiers[i]) : createRequire(import.meta.url)(specifiers[i]);
  await CASES[entry](module as never, wasm);
}
const kernels = entries.filter((entry) => WITH_KERNELS.includes(entry)).length;
if (compilations) ok(compilations() >= kernels, 'a kernel was never wanted');
console.log(`${specifiers.length} passed`);
