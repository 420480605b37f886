import { type Key, MinimalPerfectHash, MonotoneHash, MonotoneHashFamily, StaticFunction } from '@refrain/mmphf';
import type { Draw } from '../draw.js';
import { subject } from '../subject.js';
import { each, increasing } from './inputs.js';

const NUMBERS = increasing(1500, 2 ** 40);
const WORDS = NUMBERS.map((key) => `key ${key}`).sort();
const KEY_SETS = [NUMBERS, WORDS, NUMBERS.slice(0, 3)];
const SIGNATURES = [{}, { signatureBits: 1 }];

/** Asks with a key of the samples. A hash takes either numbers or strings, and does not tell which. */
function ask(draw: Draw, query: (key: Key) => number): number {
  try {
    return query(draw.oneIn(4) ? draw.integer() : draw.pick(NUMBERS));
  } catch (error) {
    if (!(error instanceof TypeError && error.message.startsWith('key must be a string'))) throw error;
    return query(draw.pick(WORDS));
  }
}

/** An empty function, one of one key, small ones, and a large one with a crowded cell. */
function family(options: object): MonotoneHashFamily {
  const keys = [...NUMBERS.slice(0, 200), ...increasing(1100, 3), 2 ** 50];
  return MonotoneHashFamily.from(keys, [0, 0, 1, 6, 36, 200, keys.length], options);
}

export const HASH_SUBJECTS = [
  subject(StaticFunction, {
    samples: () =>
      each(KEY_SETS, SIGNATURES, (keys, options) => StaticFunction.from(keys, NUMBERS.slice(0, keys.length), options)),
    queries: { get: (hash, draw) => ask(draw, (key) => hash.get(key)) },
  }),
  subject(MinimalPerfectHash, {
    samples: () => each(KEY_SETS, SIGNATURES, (keys, options) => MinimalPerfectHash.from(keys, options)),
    queries: { get: (hash, draw) => ask(draw, (key) => hash.get(key)) },
  }),
  subject(MonotoneHash, {
    samples: () =>
      each(KEY_SETS, ['lcp', 'z-fast', 'learned'] as const, (keys, method) => MonotoneHash.from(keys, { method })),
    queries: { rank: (hash, draw) => draw.list(8, () => ask(draw, (key) => hash.rank(key))) },
  }),
  subject(MonotoneHashFamily, {
    samples: () => SIGNATURES.map(family),
    queries: {
      rank: (hashes, draw) =>
        draw.list(8, () => hashes.rank(draw.index(), draw.pick([draw.pick(NUMBERS), draw.integer()]))),
    },
  }),
];
