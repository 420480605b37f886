import { withRoom } from '@refrain/core/toolkit';
import { checkDenseLength, paddedWordsFor, writeField } from '../words.js';
import { BitsBuilder } from './bits-builder.js';

/** Holds the bits as they are, for the bitvectors that are built from words. */
export class WordsBuilder<T> extends BitsBuilder<T> {
  private words: Int32Array = new Int32Array(0);

  constructor(private readonly fromWords: (length: number, words: Int32Array) => T) {
    super();
  }

  protected reserve(length: number): void {
    checkDenseLength(length);
    this.words = withRoom(this.words, paddedWordsFor(length));
  }

  protected setRun(start: number, end: number): void {
    for (let at = start; at < end; at += 32) writeField(this.words, at, -1 >>> (32 - Math.min(32, end - at)));
  }

  protected setWord(start: number, word: number): void {
    writeField(this.words, start, word);
  }

  protected build(length: number): T {
    return this.fromWords(length, this.words);
  }
}
