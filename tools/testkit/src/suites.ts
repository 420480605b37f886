// Runs the suites of @refrain/conformance under Vitest, and adds the golden files.
import type { Subject, Suite } from '@refrain/conformance';
import * as published from '@refrain/conformance';
import { checkInput, mutatedCopies, textInputs } from '@refrain/conformance/fixtures';
import type { IntArray, Structure, Symbols } from '@refrain/core';
import type fc from 'fast-check';
import { describe, it } from 'vitest';
import { forAll } from './properties.js';
import { readGolden } from './storage.js';

interface GoldenSubject<Input, Part> extends Subject<Input, Part> {
  /** Files that releases wrote from the suite's fixed input, one for each version of the format. */
  readonly golden?: readonly URL[];
}

/** A function that declares the tests of `suite` for a subject. A suite may draw its inputs from an `arbitrary`. */
export function conformance<Input, Part>(
  suite: Suite<Input, Part> & { readonly arbitrary?: fc.Arbitrary<Input> },
  prepare = (input: Input) => input,
) {
  return (name: string, subject: GoldenSubject<Input, Part>): void => {
    const { arbitrary } = suite;
    describe(`${name} as ${suite.name}`, () => {
      for (const test of published.testsOf(suite, { prepare, ...subject })) it(test.name, test.run);
      if (arbitrary) it('arbitrary inputs', () => forAll(arbitrary, (input) => checkInput(suite, subject, input)));
      for (const file of subject.golden ?? []) {
        it(`opens ${file.pathname.split('/').at(-1)}`, () => {
          const input = prepare(suite.fixed());
          const bytes = readGolden(file, () => subject.build(input) as Structure);
          suite.check(subject.load?.(bytes) as Part, input);
        });
      }
    });
  };
}

export const bitsSuite = conformance(published.bitsSuite);
export const rankedSequenceSuite = conformance(published.rankedSequenceSuite);
export const textIndexSuite = conformance(published.textIndexSuite);
export const suffixTreeSuite = conformance(published.suffixTreeSuite);
export const indexBwtSuite = conformance(published.indexBwtSuite);
export const locatorSuite = conformance(published.locatorSuite);
export const extractorSuite = conformance(published.extractorSuite);

type Prepare = (values: number[]) => number[];

export const intArraySuite = (prepare?: Prepare) => conformance(published.intArraySuite, prepare);
export const sortedIntegersSuite = (prepare?: Prepare) => conformance(published.sortedIntegersSuite, prepare);

export const checkIntArray = published.intArraySuite.check;
export const checkIntArrayRefusals = published.intArraySuite.checkRefusals;
export const checkRankedSequence = published.rankedSequenceSuite.check;
export const checkTextIndex = published.textIndexSuite.check;
export const checkSuffixTree = published.suffixTreeSuite.check;

/** @param contents what a structure built from a text holds, −1 standing for a sentinel */
export function sequenceSuite(contents = (text: Symbols): ArrayLike<number> => text) {
  const { check } = published.sequenceSuite;
  return conformance({ ...published.sequenceSuite, check: (part, text) => check(part, contents(text) as Symbols) });
}

/** Holds a structure that is built from a text to the `IntArray` interface. `oracle` gives its values. */
export function textArraySuite(oracle: (text: Symbols) => number[]) {
  const known = new WeakMap<Symbols, number[]>();
  return conformance<Symbols, IntArray>({
    ...published.intArraySuite,
    ...textInputs,
    fixed: () => mutatedCopies(23, 130, 0.001, 7),
    check(array, text) {
      const values = known.get(text) ?? oracle(text);
      known.set(text, values);
      checkIntArray(array, values);
    },
  });
}
