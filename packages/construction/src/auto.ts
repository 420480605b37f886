// The method `auto`. It parses for as long as that suits the text and the memory, and otherwise goes on in batches.
import type { Symbols } from '@refrain/core';
import { hasMemory } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { BlockwiseIntake, type BlockwiseOptions, type BookmarkedBwt } from './blockwise/intake.js';
import { bytesForSorting } from './by-sorting.js';
import { chunksOf, expand, type Parse, type ParseSize } from './prefix-free/parse.js';
import { Parser } from './prefix-free/parser.js';
import { bytesForParse } from './prefix-free/runs.js';

const SYMBOLS_PER_CHECK = 2 ** 20;

/** The time and memory for one dictionary symbol or phrase of a parse, relative to one symbol of a text sorted whole. */
const PARSE_COST = 1.6;

/** Such a parse costs little, whatever the text. */
const SMALL_PARSE = 2 ** 21;

/** A text whose first so many symbols do not repeat is taken not to, which spares it a dictionary of gigabytes. */
const MAX_VARIED_DICTIONARY = 2 ** 28;

/** The most that the runs of a parse and the tables made from them take, for each dictionary symbol or phrase. */
const RUNS_BYTES = 40;

const sizeOf = ({ dictionaryLength, phraseCount }: ParseSize): number => dictionaryLength + phraseCount;

/** Whether building from the parse is cheaper than sorting the whole text, or the text is too long to sort. */
function isRepetitive(size: ParseSize): boolean {
  return size.textLength > MAX_SORTED_LENGTH || PARSE_COST * sizeOf(size) < size.textLength;
}

/** A short period makes one endless phrase if none of its windows is a trigger, and otherwise a phrase of each repeat. */
function isPeriodic({ textLength, dictionaryLength, phraseCount, periodicLength }: ParseSize): boolean {
  const bound = Math.max(SMALL_PARSE, textLength / 16);
  return phraseCount > bound || periodicLength > Math.max(bound, dictionaryLength / 2);
}

function mayParseOn(size: ParseSize): boolean {
  const isTooLarge = sizeOf(size) > (isRepetitive(size) ? MAX_SORTED_LENGTH / 2 : MAX_VARIED_DICTIONARY);
  return !isTooLarge && !isPeriodic(size) && hasMemory(2 * bytesForParse(size));
}

export class AutoIntake {
  /** The text goes to the parser until that is dropped, and then to the batches. */
  private parser: Parser | undefined = new Parser();
  private batches: BlockwiseIntake | undefined;
  private unchecked = 0;

  constructor(private readonly options: BlockwiseOptions) {}

  append(chunk: Symbols): void {
    let at = 0;
    do {
      const piece = chunk.length <= SYMBOLS_PER_CHECK ? chunk : chunk.subarray(at, at + SYMBOLS_PER_CHECK);
      (this.parser ?? this.batches)?.append(piece);
      at += SYMBOLS_PER_CHECK;
      this.unchecked += piece.length;
      if (this.unchecked < SYMBOLS_PER_CHECK) continue;
      this.unchecked = 0;
      if (this.parser && !mayParseOn(this.parser.size)) this.dropParse(this.parser);
    } while (at < chunk.length);
  }

  private dropParse(parser: Parser): void {
    this.parser = undefined;
    this.batches = new BlockwiseIntake(this.options);
    for (const chunk of chunksOf(parser.finish())) this.batches.append(chunk);
  }

  finish(_: unknown, wantsBlocks: boolean): Symbols | Parse | BookmarkedBwt {
    return this.finishParse(wantsBlocks) ?? (this.batches as BlockwiseIntake).finish();
  }

  /** The parse, or the text to sort whole; or nothing, if batches are to do the work. The parse is then let go of. */
  private finishParse(wantsBlocks: boolean): Symbols | Parse | undefined {
    const { parser } = this;
    if (!parser) return undefined;
    const { size } = parser;
    const parses = isRepetitive(size);
    const isCheap = parses || sizeOf(size) <= SMALL_PARSE;
    const least = parses ? bytesForParse(size) : bytesForSorting(size.textLength);
    if (wantsBlocks ? isCheap && hasMemory(RUNS_BYTES * sizeOf(size)) : hasMemory(2 * least)) {
      return parses ? parser.finish() : expand(parser.finish());
    }
    this.dropParse(parser);
    return undefined;
  }
}
