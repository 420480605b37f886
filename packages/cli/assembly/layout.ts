// The memory of the kernel that writes rows. This file is both AssemblyScript and TypeScript.
//
//   ┌───┬────────┬───────────┬─────────┬────────────┬─────────┬────────┬───────┬──────────┐
//   │ 0 │ starts │ documents │ strands │ mismatches │ endings │ output │ slots │ openings │
//   └───┴────────┴───────────┴─────────┴────────────┴─────────┴────────┴───────┴──────────┘
//        the columns of a batch of hits               snippets          addresses of snippets, by document
//
// A snippet is 4 bytes of key, 4 of length, and its text. An opening's key is its document + 1, so an empty slot, which
// leads to the zeros at address 0, is that of no document.

export const BATCH_HITS = 1 << 12;

export const SNIPPET_LENGTH = 4;
export const SNIPPET_TEXT = 8;
/** The room for a snippet at most, with what is read past its end. */
export const SNIPPET_BYTES = 1 << 12;
export const MAX_SNIPPET_TEXT = SNIPPET_BYTES - 32;

/** A kind of hit is twice its mismatches, and 1 more on the minus strand. */
const KINDS = 8;

export const SLOT_COUNT = 1 << 22;

export const STARTS = 8;
export const DOCUMENTS = STARTS + 8 * BATCH_HITS;
export const STRANDS = DOCUMENTS + 4 * BATCH_HITS;
export const MISMATCHES = STRANDS + BATCH_HITS;
export const ENDINGS = MISMATCHES + BATCH_HITS;
/** The snippet between the start and the end. */
export const BETWEEN = ENDINGS + KINDS * SNIPPET_BYTES;
export const OUTPUT = BETWEEN + SNIPPET_BYTES;
/** No row starts after this. */
export const OUTPUT_LIMIT = OUTPUT + (1 << 16);
export const SLOTS = OUTPUT_LIMIT + 4 * SNIPPET_BYTES;
export const OPENINGS = SLOTS + 4 * SLOT_COUNT;
/** Only the pages that are written take up memory. */
export const MEMORY_BYTES = OPENINGS + (1 << 26);
