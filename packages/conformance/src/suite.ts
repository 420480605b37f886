import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import type { Stored, Structure } from '@refrain/core';
import { checkStorage } from './fixtures/checks.js';
import { seededRandom } from './fixtures/random.js';

/** What an interface promises, and the inputs on which that is checked. A later release may add inputs and checks. */
export interface Suite<Input, Part> {
  /** The name of the interface. */
  readonly name: string;
  /** Named inputs: the empty one, those at the edges of words and blocks, and large ones. */
  cases(): [name: string, input: Input][];
  /**
   * A random input.
   * @param random gives an integer in [0, bound)
   * @param scale from above 0 to 1: how large the input may be
   */
  generate?(random: (bound: number) => number, scale: number): Input;
  /** An input that is the same in every release, so that files saved from it can be kept as tests. */
  fixed(): Input;
  /** Compares every kind of query with brute force on `input`, and throws at the first difference. */
  check(part: Part, input: Input): void;
  /** Checks that a part built from the fixed input refuses bad arguments. Absent if the interface does not ask for that. */
  checkRefusals?(part: Part): void;
}

/** The implementation under test. */
export interface Subject<Input, Part> {
  build(input: Input): Part;
  /** Opens what the part's `toBytes` gave. With it, the part must be a `Structure`, and its storage is tested too. */
  load?(bytes: Stored): Part;
  /** Turns each input into one that the part can hold, such as by dropping repeated values. */
  prepare?(input: Input): Input;
}

/** One test, for any runner. */
export interface ConformanceTest {
  readonly name: string;
  /** Throws if the test fails. */
  readonly run: () => void;
}

const GENERATED_INPUTS = 200;

/** Checks the part that `subject` builds from `input`, and again after saving and loading it. */
export function checkInput<Input, Part>(suite: Suite<Input, Part>, subject: Subject<Input, Part>, input: Input): void {
  const untouched = structuredClone(input);
  const built = subject.build(input);
  assert.deepEqual(input, untouched, 'the input was modified');
  suite.check(built, input);
  if (subject.load) suite.check(subject.load((built as Structure).toBytes()), input);
}

/**
 * The tests that hold `subject` to `suite`. They are the same on every run, and none builds anything until it is run.
 *
 * @example
 * const tests = testsOf(intArraySuite, { build: (values) => PackedArray.from(values) });
 * tests[0].name; // 'no values'
 * tests[0].run();
 */
export function testsOf<Input, Part>(suite: Suite<Input, Part>, subject: Subject<Input, Part>): ConformanceTest[] {
  if (typeof subject?.build !== 'function') throw new TypeError('subject.build must be a function');
  const { generate, checkRefusals } = suite;
  const { load, prepare = (input: Input) => input } = subject;
  const tests = suite.cases().map(([name, input]) => ({ name, run: () => checkInput(suite, subject, prepare(input)) }));
  const add = (name: string, run: () => void) => tests.push({ name, run });

  if (generate) {
    add('generated inputs', () => {
      const random = seededRandom(1);
      // The inputs grow, so that the first to fail is a small one.
      for (let count = 1; count <= GENERATED_INPUTS; count++) {
        const input = prepare(generate(random, Math.min(1, (4 * count) / GENERATED_INPUTS)));
        try {
          checkInput(suite, subject, input);
        } catch (cause) {
          throw new Error(`${cause}\nThe input was ${inspect(input, { maxArrayLength: null })}`, { cause });
        }
      }
    });
  }
  if (checkRefusals) add('refuses bad arguments', () => checkRefusals(subject.build(prepare(suite.fixed()))));
  if (load) {
    add('saves and loads', () => {
      const input = prepare(suite.fixed());
      const [built, again] = [subject.build(input), subject.build(input)] as (Part & Structure)[];
      assert.deepEqual(built.toBytes(), again.toBytes(), 'the same input gave other bytes');
      checkStorage(built, load as (bytes: Stored) => Part & Structure, (loaded) => suite.check(loaded, input));
    });
  }
  return tests;
}
