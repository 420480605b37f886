// Sorts in WebAssembly, where there is memory for it.
//
//   ┌─────┬──────┬───────┬───────┬──────────────┬─────────┐
//   │ pad │ text │ marks │ row 0 │ suffix array │ scratch │
//   └─────┴──────┴───────┴───────┴──────────────┴─────────┘
//
// A memory reserves much address space, so short texts take turns in one. A long text has its own.
import { hasMemory } from '@refrain/core/toolkit';
import { type KernelInstance, kernelLoader } from '@refrain/core/wasm';
import type { Codes } from '../induced-sort.js';
import { KERNELS } from '../kernels.wasm.js';
import { Level, SLACK_CELLS, widthFor } from './level.js';
import { type Address, forwards, type Passes } from './passes.js';

const SHARED_BYTES = 2 ** 23;
const MAX_BYTES = 2 ** 32;
/** The kernels keep a block of cells of their own at the start, and read a little before the text. */
const TEXT_AT = 4 * SLACK_CELLS;

const instantiate = /* @__PURE__ */ kernelLoader<Passes>(KERNELS);
/** The instance that short texts share. A sort takes it away while it runs, since a callback may start another sort. */
let idle: KernelInstance<Passes> | undefined;

/** A suffix array that may share its buffer with other things. */
export interface SortedRows {
  /** n + 1 rows, the empty suffix first. */
  readonly rows: Uint32Array;
  /** Memory as large as the text, if the sort has left that over. The caller may use it, and must not count on zeros. */
  readonly spare?: Uint32Array;
}

function write(codes: Codes, width: number, buffer: ArrayBuffer, at: Address): void {
  new [Uint8Array, Uint16Array, Int32Array][width >> 1](buffer, at, codes.length).set(codes);
}

/**
 * Copies `codes` to the start of the text's place, as narrow as they go. Returns the size of their alphabet there.
 * `spare` has a cell for each of them and for each symbol.
 */
function copyIn(
  codes: Codes,
  alphabetSize: number,
  { kernels, buffer }: KernelInstance<Passes>,
  spare: Address,
): number {
  const { length } = codes;
  const width = widthFor(alphabetSize);
  write(codes, width, buffer, width === 2 ? spare : TEXT_AT);
  if (width !== 2) return alphabetSize;
  // Those in use may well be few enough for bytes, as where a separator comes between documents.
  const numbers = new Int32Array(buffer, spare + 4 * Math.ceil(length / 2), alphabetSize).fill(0);
  forwards(length, (from, to) => kernels.countSymbols(spare, width, numbers.byteOffset, from, to));
  let used = 0;
  for (let code = 0; code < alphabetSize; code++) if (numbers[code] > 0) numbers[code] = used++;
  forwards(length, (from, to) => kernels.renumber(spare, numbers.byteOffset, TEXT_AT, widthFor(used), from, to));
  return used;
}

export interface KernelSortOptions {
  readonly onStage?: (done: number) => void;
  /** What the caller will allocate while it holds the result. */
  readonly furtherBytes?: number;
  /** The most memory to sort in. */
  readonly maxBytes?: number;
}

/** The suffix array of two or more `codes`, or `undefined` if it is left to the fallback. */
export function kernelSort(
  codes: Codes,
  alphabetSize: number,
  options: KernelSortOptions = {},
): SortedRows | undefined {
  const { onStage, furtherBytes = 0, maxBytes = MAX_BYTES } = options;
  const { length } = codes;
  const textCells = Math.ceil(codes.byteLength / 4);
  const marks = TEXT_AT + 4 * textCells;
  const sa = marks + 4 * (Math.ceil(length / 16) + SLACK_CELLS);
  // The memory is sized for the first level or the second, whichever needs more. Later levels need less.
  const mostCells = Math.ceil(Math.max(1.5 * length + 2 * alphabetSize, 2.25 * length)) + SLACK_CELLS;
  const bytes = Math.min(sa + 4 * mostCells, maxBytes);
  if (sa + 4 * (length + alphabetSize) > bytes || !hasMemory(bytes + furtherBytes)) return undefined;

  const shares = bytes <= SHARED_BYTES;
  const instance = shares ? (idle ?? instantiate(SHARED_BYTES)) : instantiate(bytes);
  if (!instance) return undefined;
  if (shares) idle = undefined;
  try {
    const { kernels, buffer } = instance;
    const layout = { text: TEXT_AT, length, alphabetSize: copyIn(codes, alphabetSize, instance, sa), marks, sa };
    if (!new Level(kernels, new Int32Array(buffer, 0, bytes / 4), layout).sort(onStage)) return undefined;
    const rows = new Uint32Array(buffer, sa - 4, length + 1);
    rows[0] = length;
    return shares ? { rows: rows.slice() } : { rows, spare: new Uint32Array(buffer, TEXT_AT, textCells) };
  } finally {
    if (shares) idle = instance;
  }
}
