// The scratch memory of the kernels, for them and for their callers in src/. Places are in words.
//
//   walks     ┌──────┬──────┬────────┐
//             │ rows │ lows │ trails │    where each lane is, and where it has been
//             └──────┴──────┴────────┘
//   searches  ┌──────┬──────┬──────────┬──────────┐
//             │ busy │ held │ searches │ patterns │    two queues of the addresses of searches
//             └──────┴──────┴──────────┴──────────┘

export const SCRATCH_WORDS = 1 << 14;

export const KERNEL_LANES = 32;

/** The most steps at a time. It is no power of two, or the lanes' trails would share the sets of the cache. */
export const TRAIL_STEPS = 496;

export const ROWS_AT = 0;
export const LOWS_AT = ROWS_AT + KERNEL_LANES;
export const TRAILS_AT = LOWS_AT + KERNEL_LANES;

/** The searches that go side by side. */
export const SEARCH_LANES = 64;

/** The cells of a search. Each end of its range is a phrase and a low position. */
export const FIRST_PHRASE = 0;
export const FIRST = 1;
export const LAST_PHRASE = 2;
export const LAST = 3;
/** The address of the byte that it takes next, and that of the last one, which is the lowest. */
export const NEXT = 4;
export const LEAST = 5;
/** Where the first end last moved on to another run: the phrase, and the address of the byte. */
export const TOEHOLD_PHRASE = 6;
export const TOEHOLD_BYTE = 7;
export const SEARCH_WORDS = 8;

export const HELD_AT = SEARCH_LANES;
export const SEARCHES_AT = HELD_AT + SEARCH_LANES;
export const PATTERNS_AT = SEARCHES_AT + SEARCH_WORDS * SEARCH_LANES;

/** The head of a byte that the text lacks, and of what comes after a pattern. No row has it. */
export const STOP = -1;
