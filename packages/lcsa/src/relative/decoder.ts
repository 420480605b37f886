// Copies ranges of cells out of a parse. assembly/index.ts does the same with vector instructions.
import type { EngineOptions, Integers } from '@refrain/core';
import { fallBack, KernelModule, kernelFault } from '@refrain/core/wasm';
import { KERNELS } from '../kernels.wasm.js';
import type { Parse } from './phrases.js';

/** The functions of assembly/index.ts. `parse` is the address of its header. */
interface Kernels {
  copyCells(parse: number, first: number, skip: number, total: number): number;
}

const MODULE = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);

const HEADER_WORDS = 6;

/** The most cells of one call. They stay in the first-level cache until they are copied out. */
const KERNEL_CELLS = 2 ** 12;

/** A call of `set` takes as long as a loop over so many cells. */
const MAX_LOOPED = 32;

export interface Decoder {
  /** The parse that it reads, which may be a copy of the given one. */
  readonly parse: Parse;
  /** Why the engine is JavaScript. */
  readonly reason?: string;
  /** The most cells of one `copy`. */
  readonly maxCells: number;
  /** Writes `count` cells to `target` from `at` on. They start `skip` cells into the phrase `first`. */
  copy(first: number, skip: number, target: Integers, at: number, count: number): void;
}

function inJavaScript(parse: Parse, reason: string): Decoder {
  const { reference, firsts, sources, lengths } = parse;
  const copy: Decoder['copy'] = (first, skip, target, start, count) => {
    const last = start + count;
    for (let phrase = first, at = start, offset = skip; at < last && phrase < lengths.length; phrase++, offset = 0) {
      const shift = firsts[phrase] - reference[sources[phrase]];
      const end = Math.min(last, at + lengths[phrase] - offset);
      for (const gap = sources[phrase] + offset - at; at < end; at++) target[at] = reference[at + gap] + shift;
    }
  };
  return { parse, reason, maxCells: Number.MAX_SAFE_INTEGER, copy };
}

export function decoderOf(given: Parse, options: EngineOptions): Decoder {
  const placement =
    given.reference instanceof Float64Array
      ? fallBack('the values pass 2^32, and the kernel adds 32-bit integers', options)
      : MODULE.place(Object.values(given), [HEADER_WORDS], options);
  if (typeof placement === 'string') return inJavaScript(given, placement);
  const { kernels, buffer, scratch, keep } = placement;
  const parse = {
    reference: keep(given.reference),
    firsts: keep(given.firsts),
    sources: keep(given.sources),
    lengths: keep(given.lengths),
  };
  const header = placement.allocate(HEADER_WORDS);
  header.set([...Object.values(parse).map((table) => table.byteOffset), parse.lengths.length, scratch]);
  const address = header.byteOffset | 0;
  const cells = new Uint32Array(buffer, scratch, KERNEL_CELLS);
  const copy: Decoder['copy'] = (first, skip, target, at, count) => {
    try {
      kernels.copyCells(address, first, skip, count);
    } catch (error) {
      throw kernelFault(error);
    }
    if (count > MAX_LOOPED) target.set(new Uint32Array(buffer, scratch, count), at);
    else for (let i = 0; i < count; i++) target[at + i] = cells[i];
  };
  return { parse, maxCells: KERNEL_CELLS, copy };
}
