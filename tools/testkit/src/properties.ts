// Property tests with fast-check.
import { concatenate, textInputs as publishedInputs } from '@refrain/conformance/fixtures';
import fc from 'fast-check';

/** Short texts, most over a tiny alphabet and many with repeats, for property tests. */
export const arbitraryText: fc.Arbitrary<Uint8Array> = fc
  .tuple(
    fc.constantFrom(1, 2, 3, 4, 256),
    fc.array(fc.uint8Array({ maxLength: 25 }), { minLength: 1, maxLength: 4 }),
    fc.array(fc.nat(3), { maxLength: 12 }),
  )
  .map(([size, pieces, picks]) =>
    concatenate(...picks.map((i) => pieces[i % pieces.length])).map((byte) => byte % size),
  );

/** The inputs of a suite over texts. */
export const textInputs = { cases: publishedInputs.cases, fixed: publishedInputs.fixed, arbitrary: arbitraryText };

/** Checks `holds` on `runs` values, the same ones every time. */
export function forAll<T>(arbitrary: fc.Arbitrary<T>, holds: (value: T) => void, runs = 200): void {
  fc.assert(
    fc.property(arbitrary, (value) => void holds(value)),
    { seed: 1, numRuns: runs },
  );
}
