// The method `blockwise`. Batches go from the end of the text to its start, so the text must wait until it has ended. It
// waits packed. If that takes too much memory, its start is folded into the BWT of its reverse, which grows as the text
// arrives, is as small as the index will be, and gives the text back.
import { type Bookmarks, type BuildControl, type EngineOptions, PackedArray, type Symbols } from '@refrain/core';
import { hasMemory } from '@refrain/core/toolkit';
import type { BlockBwt } from '@refrain/rlbwt';
import { Prepender, SPACING } from './prepender.js';
import { GROUP_SYMBOLS, TextStore } from './text-store.js';

/** A BWT in blocks, with enough bookmarks for walks through its text to go side by side. */
export interface BookmarkedBwt {
  readonly bwt: BlockBwt;
  readonly bookmarks: Bookmarks;
}

export interface BlockwiseOptions extends BuildControl, EngineOptions {
  /**
   * For the method `blockwise`: the most symbols that are sorted at once. By default it is a share of the text, within
   * the memory at hand. The result is the same.
   */
  readonly batchLength?: number;
}

/** The longest batch that can be sorted with a kernel. */
export const MAX_BATCH_LENGTH = 2 ** 28;

/** The packed text is folded once twice its size is no longer free, and it has this many bytes. */
const MIN_FOLDED_BYTES = 2 ** 22;

/** A quarter of a short text, and a sixteenth of a long one: few merges, in a few times the memory of the index. */
function batchLengthFor({ variedLength }: TextStore): number {
  return Math.min(MAX_BATCH_LENGTH, Math.max(2 ** 21, Math.min(variedLength / 4, 2 ** 26), variedLength / 16));
}

export class BlockwiseIntake {
  private readonly store = new TextStore();
  /** The reverse of the text before that in `store`. */
  private folded: Prepender | undefined;

  /** @param mustFold decides, by the bytes of the packed text, whether to fold it */
  constructor(
    private readonly options: BlockwiseOptions,
    private readonly mustFold = (bytes: number) => bytes >= MIN_FOLDED_BYTES && !hasMemory(2 * bytes),
  ) {}

  append(chunk: Symbols): void {
    const { store } = this;
    let at = 0;
    do {
      const before = store.byteLength;
      store.append(chunk.length <= GROUP_SYMBOLS ? chunk : chunk.subarray(at, at + GROUP_SYMBOLS));
      if (store.byteLength > before && this.mustFold(store.byteLength)) this.fold();
      at += GROUP_SYMBOLS;
    } while (at < chunk.length);
  }

  /** Folds whole batches of whole groups. */
  private fold(): void {
    const { store, options } = this;
    const { alphabet } = store;
    const longest = Math.min(options.batchLength ?? batchLengthFor(store), store.length);
    this.folded ??= new Prepender(alphabet, 0, longest, { signal: options.signal, engine: options.engine });
    this.folded.prepend(() => store.shift().reverse(), store.length, alphabet, GROUP_SYMBOLS);
  }

  finish(): BookmarkedBwt {
    const { store, options } = this;
    store.close();
    let unread = (this.folded?.bwt.length ?? 1) - 1;
    const length = unread + store.length;
    const source = () => {
      if (store.length > 0) return store.pop();
      const { bwt, bookmarkRows } = this.folded as Prepender;
      unread -= GROUP_SYMBOLS;
      if (unread === 0) this.folded = undefined;
      // From the suffix of the reverse that has the length d, LF reads the text from the position d on.
      const rows = bookmarkRows.slice(unread / SPACING, (unread + GROUP_SYMBOLS) / SPACING);
      return bwt.extractBlocks(rows.reverse(), SPACING).reverse();
    };
    const { alphabet } = store;
    const longest = Math.min(options.batchLength ?? batchLengthFor(store), length);
    const prepender = new Prepender(alphabet, length % SPACING, longest, options);
    prepender.prepend(source, length, alphabet);
    const rows = prepender.bookmarkRows.slice(0, Math.floor(length / SPACING) + 1).reverse();
    return { bwt: prepender.bwt, bookmarks: { spacing: SPACING, rows: PackedArray.from(rows) } };
  }
}
