import { checkInteger, checkLimit, describeValue } from '@refrain/core/toolkit';
import { checkWords, copyBits } from '../words.js';
import { Excess, MAX_PARENTHESES, wordsFor } from './excess.js';

function emptyWords(length: number): Int32Array {
  checkInteger('length', length);
  checkLimit('the number of parentheses', length, MAX_PARENTHESES);
  return new Int32Array(wordsFor(length));
}

function balanced(length: number, words: Int32Array): Excess {
  const excess = new Excess(length, words);
  const stray = excess.forward(0, 1);
  if (stray >= 0) throw new RangeError(`the parentheses must balance, but the one at ${stray} closes nothing`);
  const unclosed = excess.backward(length, 1);
  if (unclosed >= 0) throw new RangeError(`the parentheses must balance, but the one at ${unclosed} is never closed`);
  return excess;
}

/** @throws RangeError, naming the position, unless `text` is balanced parentheses. */
export function parseText(text: string): Excess {
  if (typeof text !== 'string') throw new TypeError(`parentheses must be a string, but is ${describeValue(text)}`);
  const words = emptyWords(text.length);
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '(') words[i >>> 5] |= 1 << i;
    else if (text[i] !== ')')
      throw new RangeError(`parentheses[${i}] must be ( or ), but is ${describeValue(text[i])}`);
  }
  return balanced(text.length, words);
}

/** @throws RangeError, naming the position, unless the first `length` bits of `words` are balanced. */
export function parseWords(length: number, words: Uint32Array | Int32Array): Excess {
  const copy = emptyWords(length);
  checkWords(length, words);
  return balanced(length, copyBits(length, words, copy));
}
