import { FmIndex, STRATEGIES } from '@refrain/fm-index';
import { UINT32S } from '../protocol/formats.js';
import { sizes } from '../sources.js';
import type { Catalog, Competitor } from '../structures/catalog.js';
import { entropy, markovSymbols } from '../workload/markov.js';
import { type Random, uniform } from '../workload/random.js';

const ALPHABET_BITS = [2, 8, 12, 16, 20];
/** A pass asks about this many symbols, in patterns or in ranges. */
const PASS_SYMBOLS = 2 ** 15;
const PATTERN_LENGTH = 32;
const EXTRACT_LENGTH = 128;

const structures: Competitor<Uint32Array, FmIndex>[] = [
  ...STRATEGIES.map((strategy) => ({ name: strategy, build: (text: Uint32Array) => FmIndex.from(text, { strategy }) })),
  { name: 'classic-contexts', build: (text) => FmIndex.from(text, { order: 'auto' }) },
];

function patternAt(patterns: Uint32Array, query: number): Uint32Array {
  return patterns.subarray(query * PATTERN_LENGTH, (query + 1) * PATTERN_LENGTH);
}

/** A hash of a pattern's worth of symbols, below 2^20. */
function fingerprint(symbols: Uint32Array, start: number): number {
  let hash = 0;
  for (let i = start; i < start + PATTERN_LENGTH; i++) hash = Math.imul(hash + symbols[i], 0x9e3779b1) ^ (hash >>> 15);
  return hash >>> 12;
}

/** Substrings of the text, end to end, and their counts by one scan. */
function drawPatterns(text: Uint32Array, symbols: number, random: Random) {
  const count = Math.ceil(symbols / PATTERN_LENGTH);
  const queries = new Uint32Array(count * PATTERN_LENGTH);
  const byFingerprint = new Map<number, number[]>();
  uniform(count, text.length - PATTERN_LENGTH, random).forEach((start, query) => {
    queries.set(text.subarray(start, start + PATTERN_LENGTH), query * PATTERN_LENGTH);
    const hash = fingerprint(text, start);
    byFingerprint.set(hash, [...(byFingerprint.get(hash) ?? []), query]);
  });
  const answers = new Uint32Array(count);
  for (let start = 0; start + PATTERN_LENGTH <= text.length; start++) {
    for (const query of byFingerprint.get(fingerprint(text, start)) ?? []) {
      if (patternAt(queries, query).every((symbol, i) => symbol === text[start + i])) answers[query]++;
    }
  }
  return { queries, answers };
}

function sum(symbols: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < symbols.length; i++) total += symbols[i];
  return total;
}

/** Each strategy of `FmIndex` as the alphabet grows, on a source whose H₁ stays the same. */
export const alphabets: Catalog<number, Uint32Array, Uint32Array, FmIndex> = {
  name: 'alphabets',
  description: 'space, and ns a symbol to count and to extract, of each FmIndex strategy at five alphabet sizes',
  example: '2^20 --structure classic weiner --only count',
  sources: sizes('symbols', ['2^21']),
  unit: 'symbol',
  units: (text) => text.length,
  yardsticks: [
    { heading: 'H₀', measure: (text) => entropy(text, 0) },
    { heading: 'H₁', measure: (text) => entropy(text, 1) },
  ],
  part: { name: 'BWT or Ψ', bytes: (index) => index.space().parts.find(({ name }) => /^(bwt|psi)$/.test(name))?.bytes },
  formats: { data: UINT32S, queries: UINT32S },
  buildRounds: 1,
  contests: ALPHABET_BITS.map((bits) => ({
    input: `2^${bits}`,
    make: (length, random) => markovSymbols(length, Math.min(length, 2 ** bits), random),
    queries: PASS_SYMBOLS,
    structures,
  })),
  questions: [
    {
      task: 'count',
      arity: PATTERN_LENGTH,
      symbols: PATTERN_LENGTH,
      draw: drawPatterns,
      answer(index, patterns, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = index.count(patternAt(patterns, query));
      },
    },
    {
      task: 'extract',
      symbols: EXTRACT_LENGTH,
      draw(text, symbols, random) {
        const queries = uniform(Math.ceil(symbols / EXTRACT_LENGTH), text.length - EXTRACT_LENGTH, random);
        return { queries, answers: queries.map((start) => sum(text.subarray(start, start + EXTRACT_LENGTH))) };
      },
      answer(index, starts, answers) {
        for (let query = 0; query < answers.length; query++) {
          answers[query] = sum(index.extract(starts[query], starts[query] + EXTRACT_LENGTH));
        }
      },
    },
  ],
  rehearsal: 2 ** 9,
  exercise(index, text, random) {
    const start = random(text.length - 2);
    index.locate(text.subarray(start, start + 2), { limit: 3 });
    index.extract(start, start + 2);
  },
};
