import assert from 'node:assert/strict';
import type fc from 'fast-check';
import { describe, it } from 'vitest';
import { forAll } from '../generators.js';
import { checkStorage, readGolden, type Subject } from '../storage.js';

/** What an interface promises, and the inputs on which that is checked. */
export interface Contract<Input, T> {
  readonly name: string;
  cases(): [name: string, input: Input][];
  readonly arbitrary: fc.Arbitrary<Input>;
  /** The input of the golden files. It must never change. */
  fixed(): Input;
  /** Compares every kind of query with brute force. */
  check(structure: T, input: Input): void;
  /** Checks that bad arguments are refused by a structure built from the fixed input. */
  checkRefusals(structure: T): void;
}

/** Checks that `query` refuses what is no integer in [0, bound). */
export function refusesOutside(bound: number, query: (value: number) => unknown): void {
  for (const bad of [-1, 0.5, Number.NaN, bound, Number.POSITIVE_INFINITY]) assert.throws(() => query(bad), RangeError);
  for (const bad of ['0', null, 0n]) assert.throws(() => query(bad as unknown as number), TypeError);
}

/** The tests that hold `subject` to `contract`, before and after saving and loading. */
export function conformance<Input, T>(contract: Contract<Input, T>) {
  return (name: string, subject: Subject<Input, T>): void => {
    const checkBoth = (input: Input) => {
      const untouched = structuredClone(input);
      const built = subject.build(input);
      assert.deepEqual(input, untouched, 'the input was modified');
      contract.check(built, input);
      contract.check(subject.load(built.toBytes()), input);
    };
    describe(`${name} as ${contract.name}`, () => {
      for (const [label, input] of contract.cases()) it(label, () => checkBoth(input));
      it('generated inputs', () => forAll(contract.arbitrary, checkBoth));
      it('refuses bad arguments', () => contract.checkRefusals(subject.build(contract.fixed())));
      it('saves and loads', () => {
        const input = contract.fixed();
        assert.deepEqual(subject.build(input).toBytes(), subject.build(input).toBytes());
        checkStorage(subject.build(input), subject.load, (loaded) => contract.check(loaded, input));
      });
      for (const file of subject.golden) {
        it(`opens ${file.pathname.split('/').at(-1)}`, () => {
          const input = contract.fixed();
          contract.check(subject.load(readGolden(file, () => subject.build(input))), input);
        });
      }
    });
  };
}
