import { PRESETS, RIndex } from '@refrain/r-index';
import { seededRandom } from '../workload/random.js';

const ALPHABET_SIZES = [4, 90];
const ORIGINAL_LENGTH = 5_000;
const COPIES = 20;
const COPIED_BYTES_A_MUTATION = 200;
const QUERIES = 1_000;
const PATTERN_LENGTH = 12;

/**
 * Builds and queries every preset on small texts, as a real program would have done before.
 * Call sites have then seen several classes, and code that is fast only with one shows as slow.
 */
export function exerciseOtherIndexes(): void {
  for (const alphabetSize of ALPHABET_SIZES) {
    const random = seededRandom(alphabetSize);
    const text = new Uint8Array(ORIGINAL_LENGTH * COPIES);
    for (let position = 0; position < text.length; position++) {
      const fresh = position < ORIGINAL_LENGTH || random(COPIED_BYTES_A_MUTATION) === 0;
      text[position] = fresh ? 33 + random(alphabetSize) : text[position - ORIGINAL_LENGTH];
    }
    const starts = Array.from({ length: QUERIES }, () => random(text.length - PATTERN_LENGTH));
    const patterns = starts.map((start) => text.subarray(start, start + PATTERN_LENGTH));
    for (const preset of PRESETS) {
      const built = RIndex.from(text, { preset });
      for (const index of [built, RIndex.fromBytes(built.toBytes())]) {
        index.countMany(patterns);
        index.count('not in the text');
        for (const pattern of patterns) {
          index.count(pattern);
          index.locate(pattern);
        }
        for (const start of starts.slice(0, QUERIES / 10)) index.extract(start, start + PATTERN_LENGTH);
      }
    }
  }
}
