// The scratch area through which src/move/engine.ts and the kernels of either language talk. Places are in 32-bit words.
//
//   walks     ┌───────────┬──────┬─────────┬────────┐
//             │ intervals │ lows │ lengths │ trails │    where each walk is, how far it goes, and what it has passed
//             └───────────┴──────┴─────────┴────────┘
//   searches  ┌──────────┬───────┬───────┬───────┐
//             │ searches │ queue │ bytes │ heads │       slot i of the patterns is both bytes[i] and heads[i]
//             └──────────┴───────┴───────┴───────┘

/** The walks of one batch. */
export const MAX_WALKS = 32;

/** The most steps of a walk in one call. It is no power of two, or the trails would share the sets of the cache. */
export const TRAIL_STEPS = 1008;

export const INTERVALS_AT = 0;
export const LOWS_AT = INTERVALS_AT + MAX_WALKS;
export const LENGTHS_AT = LOWS_AT + MAX_WALKS;
export const TRAILS_AT = LENGTHS_AT + MAX_WALKS;

/** What a trail holds: the low position before each step, in a table without labels; that and its interval; or symbols, from its end backwards. */
export const LOWS = 0;
export const LOWS_AND_INTERVALS = 1;
export const SYMBOLS = 2;

/** With `LOWS_AND_INTERVALS` a batch is half as large, and the intervals lie this far after the low positions. */
export const INTERVAL_TRAILS = (MAX_WALKS >> 1) * TRAIL_STEPS;

/** The searches of one batch. */
export const MAX_SEARCHES = 64;

/** The cells of a search. Each end of its range is an interval and a low position. */
export const FIRST_INTERVAL = 0;
export const FIRST = 1;
export const LAST_INTERVAL = 2;
export const LAST = 3;
/** The interval to which the first end last jumped, and the slot of the symbol that made it jump. */
export const TOEHOLD = 4;
export const TOEHOLD_SLOT = 5;
/** The search takes the symbols in the slots [START, END) from right to left, and lowers END past each. */
export const END = 6;
export const START = 7;
export const SEARCH_WORDS = 8;

/** An entry of the k-mer table is the cells before `END`. Its `TOEHOLD_SLOT` is 256·(symbols taken) + (toehold's steps). */
export const KMER_WORDS = 6;

export const SLOTS = 24_576;
export const QUEUE_AT = SEARCH_WORDS * MAX_SEARCHES;
export const BYTES_AT = QUEUE_AT + MAX_SEARCHES;
export const HEADS_AT = BYTES_AT + (SLOTS >> 2);

/** The flags of a search. It starts from the empty string, and not from its cells. */
export const FROM_EMPTY = 1;
/** Its symbols are given as bytes, and not as heads. */
export const AS_BYTES = 2;
/** Only the match of all its symbols is wanted, so it may give up once any piece of them is found absent. */
export const WHOLE = 4;

/** Heads that no interval has: that of a symbol which the text lacks, and that in the slot before a pattern. */
export const ABSENT = -2;
export const STOP = -1;
