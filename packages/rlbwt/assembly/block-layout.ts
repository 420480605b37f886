// What src/blocks/ and the kernels of a BWT in blocks agree on. src/blocks/pages.ts draws the pages.
//
//   scratch area   ┌────────┬──────┬───────┬─────────┬──────────┬───────┐
//                  │ starts │ ends │ heads │ borders │ patterns │ spare │
//                  └────────┴──────┴───────┴─────────┴──────────┴───────┘
//
// A query has one cell in each of the first four. Rows are 64-bit floats. `patterns` has the first head of every search,
// then the second of every search, and so on, and a search's cell of `heads` says how many it has.

/** The queries of one batch. */
export const MAX_QUERIES = 64;

/** The most heads of one search in one call. */
export const PATTERN_HEADS = 64;

/** Places in the scratch area, in bytes. */
export const STARTS_AT = 0;
export const ENDS_AT = STARTS_AT + 8 * MAX_QUERIES;
export const QUERY_HEADS_AT = ENDS_AT + 8 * MAX_QUERIES;
export const BORDERS_AT = QUERY_HEADS_AT + 4 * MAX_QUERIES;
export const PATTERNS_AT = BORDERS_AT + MAX_QUERIES;
/** The rest is the WebAssembly kernels' own. */
export const SPARE_AT = PATTERNS_AT + 4 * MAX_QUERIES * PATTERN_HEADS;
export const QUEUE_AT = SPARE_AT + 64;
export const PLACES_AT = QUEUE_AT + 4 * MAX_QUERIES + 8;

/** The bits of a row's borders: it is the first of its run; it is the last; the other two bits may be wrong. */
export const OPENS_RUN = 1;
export const CLOSES_RUN = 2;
export const UNKNOWN_BORDERS = 4;

/** A page has up to 2^`PAGE_SHIFT` blocks, so that one word can mark those which hold a digit. */
export const PAGE_SHIFT = 5;

/** Where a page's table of digits starts. */
export const DIGITS_AT = 4 << PAGE_SHIFT;

/** Places in a block, in bytes. */
export const RUN_BYTES_AT = 0;
export const LAST_CODE_AT = 1;
export const CODES_AT = 2;

/** The `runBytes` of a block of bit planes. */
export const PLANES = 0;

/** The rows of a block of up to 2^15 can be summed in 16-bit lanes. Only a longer block may have runs of 4 bytes. */
export const MAX_SIMD_SHIFT = 15;
