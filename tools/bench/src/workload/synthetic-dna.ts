// DNA of any length, in chunks: with long repeats, with none, or with short periods.
import { geometric, seededRandom } from './random.js';

const BASES = Uint8Array.from('ACGT', (letter) => letter.charCodeAt(0));
const SEQUENCE_LENGTH = 1000;
const MUTATION_RATE = 1e-3;
const CHUNK_LENGTH = 1000 * SEQUENCE_LENGTH;

/** Two telomeres, a gap in an assembly and a microsatellite. */
const PERIODS = ['TTAGG', 'N', 'CA', 'TTAGGG'];

/**
 * The synthetic DNA of Gagie, Navarro and Prezza 2020, §7.2: copies of one sequence of 1,000 bases, in which each base is
 * mutated with probability 1/1,000. Their sequence is human, and this one is random. A mutation always changes its base.
 */
export function* syntheticDna(length: number, seed: number): Generator<Uint8Array> {
  const random = seededRandom(seed);
  const sequence = new Uint8Array(SEQUENCE_LENGTH).map(() => BASES[random(4)]);
  const copies = new Uint8Array(CHUNK_LENGTH).map((_, i) => sequence[i % SEQUENCE_LENGTH]);
  let mutation = geometric(MUTATION_RATE, random) - 1;
  for (let start = 0; start < length; start += CHUNK_LENGTH) {
    const chunk = copies.slice(0, length - start);
    for (; mutation < start + chunk.length; mutation += geometric(MUTATION_RATE, random)) {
      chunk[mutation - start] = BASES[(BASES.indexOf(chunk[mutation - start]) + 1 + random(3)) % 4];
    }
    yield chunk;
  }
}

/** Independent bases, all four equally likely. */
export function* randomDna(length: number, seed: number): Generator<Uint8Array> {
  // The source repeats itself after 2^31 draws, and is slow for a base at a time, so a draw gives 16.
  const random = seededRandom(seed);
  for (let start = 0; start < length; start += CHUNK_LENGTH) {
    const chunk = new Uint8Array(Math.min(CHUNK_LENGTH, length - start));
    for (let at = 0, bits = 0; at < chunk.length; at++, bits >>>= 2) {
      if (at % 16 === 0) bits = random(2 ** 32);
      chunk[at] = BASES[bits & 3];
    }
    yield chunk;
  }
}

/** Equal stretches, each of which repeats one of `PERIODS`. */
export function* periodicDna(length: number): Generator<Uint8Array> {
  const startOf = (stretch: number) => Math.floor((stretch * length) / PERIODS.length);
  for (const [stretch, period] of PERIODS.entries()) {
    const repeats = new TextEncoder().encode(period.repeat(Math.ceil(CHUNK_LENGTH / period.length)));
    for (let left = startOf(stretch + 1) - startOf(stretch); left > 0; left -= repeats.length) {
      yield repeats.subarray(0, left);
    }
  }
}
