import { expect, it } from 'vitest';
import { FormatError, InputError, LimitError } from '../src/errors.js';

const TYPES = [FormatError, InputError, LimitError];

// The query makes it another module, as a second version of the package would be.
const copy = await import('../src/errors.js?copy');
const COPIES = [copy.FormatError, copy.InputError, copy.LimitError];

it.each([0, 1, 2])('an error of class %i is an instance of that class in both copies, and of no other', (i) => {
  expect(COPIES[i]).not.toBe(TYPES[i]);
  for (const error of [new TYPES[i]('CODE', 'message'), new COPIES[i]('CODE', 'message')]) {
    for (const types of [TYPES, COPIES]) {
      expect(types.map((type) => error instanceof type)).toEqual(types.map((_, other) => other === i));
    }
  }
});

it('other values are no instances', () => {
  const lookalike = Object.assign(new Error(), { name: 'FormatError', code: 'DAMAGED' });
  for (const value of [undefined, null, 1, 'FormatError', {}, lookalike])
    expect(value instanceof FormatError).toBe(false);
});

it('a subclass has only its own instances', () => {
  class Mine extends InputError {}
  const [mine, plain] = [new Mine('CODE', ''), new InputError('CODE', '')];
  expect([mine instanceof Mine, mine instanceof InputError, plain instanceof Mine]).toEqual([true, true, false]);
});
