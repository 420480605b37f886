/** Bytes into the kernels' memory. */
export type Address = number;

type Text = [text: Address, width: number];
type Stretch = [from: number, to: number];

/** The exports of assembly/index.ts, whose files say what each does. */
export interface Passes {
  renumber(...args: [source: Address, numbers: Address, ...Text, ...Stretch]): void;
  markLms(...args: [...Text, marks: Address, lastIsS: number, ...Stretch]): number;
  listLms(...args: [marks: Address, list: Address, listed: number, ...Stretch]): number;
  dropRepeats(...args: [...Text, lms: Address, cache: Address, entries: number, ...Stretch]): void;
  countKept(...args: [...Text, marks: Address, lms: Address, counts: Address, ...Stretch]): void;
  seedKept(...args: [...Text, marks: Address, lms: Address, sa: Address, tails: Address, ...Stretch]): void;
  induceLast(...args: [...Text, length: number, sa: Address, heads: Address]): void;
  induceL(...args: [...Text, sa: Address, heads: Address, mask: number, ...Stretch]): void;
  induceS(...args: [...Text, sa: Address, tails: Address, mask: number, ...Stretch]): void;
  compact(...args: [cells: Address, moved: number, ...Stretch]): number;
  name(
    ...args: [...Text, length: number, marks: Address, sorted: Address, names: Address, used: number, ...Stretch]
  ): number;
  rename(...args: [lms: Address, names: Address, width: number, ...Stretch]): void;
  countSymbols(...args: [...Text, counts: Address, ...Stretch]): void;
  countAt(...args: [...Text, positions: Address, counts: Address, ...Stretch]): void;
  resolve(...args: [positions: Address, indexes: Address, ...Stretch]): void;
  spread(...args: [sa: Address, starts: Address, lmsCounts: Address, waiting: number, ...Stretch]): number;
}

/** As in assembly/access.ts. */
export const BLOCK = 256;
const STRETCH = 32 * BLOCK;

/** Does one stretch of a pass. `carry` is what it returned for the stretch before, and 0 at first. */
type Step<Carry> = (from: number, to: number, carry: number) => Carry;

/** Runs a pass over [0, length) from left to right, and returns its last carry. */
export function forwards(length: number, step: Step<unknown>): number {
  let carry = 0;
  for (let from = 0; from < length; from += STRETCH) {
    carry = step(from, Math.min(length, from + STRETCH), carry) as number;
  }
  return carry;
}

/** Runs a pass over [0, length) from right to left. */
export function backwards(length: number, step: Step<unknown>, first = 0): void {
  let carry = first;
  for (let from = Math.ceil(length / STRETCH - 1) * STRETCH; from >= 0; from -= STRETCH) {
    carry = step(from, Math.min(length, from + STRETCH), carry) as number;
  }
}
