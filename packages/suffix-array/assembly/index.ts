// The passes of induced sorting, in AssemblyScript. src/kernel/level.ts puts them in order and lays out their memory,
// and src/induced-sort.ts is their fallback.
//
// Arguments of type `usize` are addresses. A text has symbols of `width` bytes, and a cell has 4. Each pass does the
// stretch [from, to) of its work, because engines optimise a function only between calls of it.
export { induceL, induceLast, induceS } from './induce';
export { countAt, countSymbols, listLms, markLms, resolve, spread } from './lms';
export { renumber } from './renumber';
export { dropRepeats } from './repeats';
export { compact, countKept, name, rename, seedKept } from './substrings';
