// What the samples are built from: long enough to fill several blocks of most tables, and short enough to be quick.
import { Random } from '../random.js';

/** Copies of one random string over `letters`, each with a few changes. */
function repetitive(letters: readonly number[], length: number, period: number): number[] {
  const random = new Random([letters.length, length, period]);
  // Early letters are commoner, so that a Huffman tree is uneven.
  const letter = () => letters[random.below(1 + random.below(letters.length))];
  const base = random.list(period, letter);
  return random.list(length, (i) => (random.oneIn(60) ? letter() : base[i % period]));
}

const upTo = (length: number) => Array.from({ length }, (_, i) => i);

export const DNA = Uint8Array.from(repetitive([...Buffer.from('ACGT')], 1500, 150));

export const WIDE = Uint32Array.from(
  repetitive(
    upTo(400).map((i) => i * 9_000_001),
    900,
    500,
  ),
);

/** A text whose BWT in blocks has several pages, with bit planes and with runs. */
export const PAGED = Uint8Array.from([
  ...repetitive([...Buffer.from('ACGT')], 9000, 9000),
  ...repetitive([...Buffer.from('acgt')], 15_000, 100),
  ...Buffer.alloc(6000, 'N'),
]);

export const TEXTS = [DNA, WIDE, Buffer.from('mississippi'), Buffer.from('a'.repeat(70))];

/** `count` increasing integers in clusters, with gaps of up to `widestGap` between those. */
export function increasing(count: number, widestGap: number): number[] {
  const random = new Random([count]);
  let value = -1;
  return random.list(count, () => {
    value += 1 + random.below(random.oneIn(300) ? widestGap : 3);
    return value;
  });
}

export const SORTED = [[], [5], increasing(60, 3), increasing(1500, 3000), increasing(1500, 2 ** 44)];

export const INTEGERS = [[], DNA, WIDE, increasing(400, 2 ** 44), Array(300).fill(7)];

/** One structure for each input under each of the options. */
export function each<Input, Options, T>(
  inputs: readonly Input[],
  options: readonly Options[],
  build: (input: Input, options: Options) => T,
): T[] {
  return inputs.flatMap((input) => options.map((chosen) => build(input, chosen)));
}
