// The synthetic DNA of Gagie, Navarro and Prezza 2020, §7.2: copies of one sequence of 1,000 bases, in which each base
// is mutated with probability 1/1,000. Their sequence is human, and this one is random.
import { geometric, seededRandom } from './random.js';

const BASES = Uint8Array.from('ACGT', (letter) => letter.charCodeAt(0));
const SEQUENCE_LENGTH = 1000;
const MUTATION_RATE = 1e-3;
const CHUNK_LENGTH = 1000 * SEQUENCE_LENGTH;

/** The first `length` bases, in chunks. A mutation always changes its base. */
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
