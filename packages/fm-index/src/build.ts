import type { Text } from '@refrain/core';
import { checkLimit, toSymbols, withinMemory } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import type { Settings, Strategy } from './options.js';
import { Parts } from './parts.js';
import { Source } from './source.js';

/** The parentheses of the suffix tree, and the hashes of its links, hold the tree of a text of this length. */
const MAX_HASHED_LENGTH = 2 ** 28;

/** About what a build holds at its peak, in bytes a symbol. */
const BUILD_BYTES: Record<Strategy, number> = {
  classic: 8,
  psi: 16,
  'hashed-lf': 24,
  select: 16,
  blind: 64,
  weiner: 100,
  'constant-step': 150,
  'constant-access': 150,
};

/**
 * Has `make` take its parts from `text`.
 * @throws LimitError if the text is too long, or the memory too small.
 */
export function build<T>(text: Text, settings: Settings, kind: 'index' | 'tree', make: (parts: Parts) => T): T {
  const symbols = toSymbols('text', text);
  const { strategy, control } = settings;
  const what = kind === 'tree' ? 'a compressed suffix tree' : `an FM-index of strategy ${strategy}`;
  const isPlain = kind === 'index' && (strategy === 'classic' || strategy === 'psi');
  checkLimit(`the length of a text for ${what}`, symbols.length, isPlain ? MAX_SORTED_LENGTH : MAX_HASHED_LENGTH);
  // A tree has the parts of `blind`.
  const bytes = Math.max(BUILD_BYTES[strategy], kind === 'tree' ? BUILD_BYTES.blind : 0) * symbols.length;
  return withinMemory(control, { task: `building ${what}`, bytes }, () =>
    make(new Parts(new Source(symbols, settings))),
  );
}
