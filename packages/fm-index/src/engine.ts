// Each strategy, as a choice of how to step between rows, how to walk to a sample, and how to search.
import { FormatError, type RecordReader, type Text } from '@refrain/core';
import { checkLimit, toSymbols, withinMemory } from '@refrain/core/internal';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import type { Settings, Strategy } from './options.js';
import { Parts } from './parts.js';
import { BackwardSearch } from './search/backward-search.js';
import { BinarySearch, BlindSearch, CAPPED_SKIPS } from './search/forward-search.js';
import { WeinerLinks } from './search/weiner-links.js';
import { ClimbingSearch, DirectSearch, UncheckedSearch } from './search/weiner-search.js';
import { Source } from './source.js';
import { CodedPsi } from './steps/coded-psi.js';
import { FirstColumn } from './steps/first-column.js';
import { HashedLf } from './steps/hashed-lf.js';
import type { Steps } from './steps/steps.js';
import { STORED_BWT } from './steps/stored-bwt.js';
import { WholeBwt } from './steps/whole-bwt.js';
import { Labels } from './tree/labels.js';
import { Topology } from './tree/topology.js';
import { RangeWalk } from './walk/range-walk.js';
import { Samples } from './walk/samples.js';
import { BackwardWalk, ForwardWalk, type Walk } from './walk/walks.js';

/** The parentheses of the suffix tree, and the hashes of its links, hold the tree of a text of this length. */
const MAX_HASHED_LENGTH = 2 ** 28;

export interface Engine {
  readonly steps: Steps;
  readonly walk: Walk;
  readonly search: BackwardSearch;
}

function bySelect(parts: Parts, first: FirstColumn, samples: Samples) {
  const steps = parts.get('bwt', STORED_BWT, first, 'select');
  return { steps, walk: new ForwardWalk(samples, steps) };
}

function byAccess(parts: Parts, first: FirstColumn, samples: Samples) {
  const steps = parts.get('bwt', STORED_BWT, first, 'access');
  return { steps, walk: new BackwardWalk(samples, first, parts.get('lf', HashedLf, steps)) };
}

const ENGINES: Record<Strategy, (parts: Parts, first: FirstColumn, samples: Samples) => Engine> = {
  classic(parts, first, samples) {
    const steps = parts.get('bwt', STORED_BWT, first, 'huffman');
    const walk = steps instanceof WholeBwt ? new RangeWalk(samples, steps) : new BackwardWalk(samples, first, steps);
    return { steps, walk, search: new BackwardSearch(steps) };
  },
  psi(parts, first, samples) {
    const steps = parts.get('psi', CodedPsi, first);
    return { steps, walk: new ForwardWalk(samples, steps), search: new BinarySearch(steps) };
  },
  'hashed-lf'(parts, first, samples) {
    const { steps, walk } = byAccess(parts, first, samples);
    return { steps, walk, search: new BackwardSearch(steps) };
  },
  select(parts, first, samples) {
    const { steps, walk } = bySelect(parts, first, samples);
    return { steps, walk, search: new BackwardSearch(steps) };
  },
  blind(parts, first, samples) {
    const { steps, walk } = bySelect(parts, first, samples);
    const labels = parts.get('labels', Labels, parts.get('topology', Topology, first), walk);
    const skips = parts.get('skips', CAPPED_SKIPS, labels.topology);
    return { steps, walk, search: new BlindSearch(steps, labels, skips, samples.step) };
  },
  weiner(parts, first, samples) {
    const { steps, walk } = bySelect(parts, first, samples);
    const links = parts.get('links', WeinerLinks, parts.get('topology', Topology, first), steps, 'highest');
    return { steps, walk, search: new ClimbingSearch(links) };
  },
  'constant-step'(parts, first, samples) {
    const { steps, walk } = bySelect(parts, first, samples);
    const links = parts.get('links', WeinerLinks, parts.get('topology', Topology, first), steps, 'all');
    return { steps, walk, search: new DirectSearch(links) };
  },
  'constant-access'(parts, first, samples) {
    const { steps, walk } = byAccess(parts, first, samples);
    const links = parts.get('links', WeinerLinks, parts.get('topology', Topology, first), steps, 'all');
    return { steps, walk, search: new UncheckedSearch(links, walk) };
  },
};

export function assemble(strategy: Strategy, parts: Parts): Engine {
  const first = parts.get('first', FirstColumn);
  return ENGINES[strategy](parts, first, parts.get('samples', Samples, first));
}

/** The least that a build holds for each symbol, in bytes. */
const BUILD_BYTES = { plain: 6, hashed: 16, tree: 48 };

/** Has `make` take its parts from `text`. @throws LimitError if the text is too long, or the memory too small. */
export function buildParts<T>(text: Text, settings: Settings, withTree: boolean, make: (parts: Parts) => T): T {
  const symbols = toSymbols('text', text);
  const { strategy } = settings;
  const kind = withTree ? 'tree' : strategy === 'classic' || strategy === 'psi' ? 'plain' : 'hashed';
  const what = withTree ? 'a compressed suffix tree' : `an FM-index of strategy ${strategy}`;
  checkLimit(
    `the length of a text for ${what}`,
    symbols.length,
    kind === 'plain' ? MAX_SORTED_LENGTH : MAX_HASHED_LENGTH,
  );
  const need = { task: `building ${what}`, bytes: BUILD_BYTES[kind] * symbols.length };
  return withinMemory(settings.control, need, () => make(new Parts(new Source(symbols, settings))));
}

/** The strategy that `record` names. @throws FormatError unless it is one of `known`. */
export function readStrategy(record: RecordReader, known: readonly Strategy[]): Strategy {
  const strategy = record.string('strategy') as Strategy;
  if (known.includes(strategy)) return strategy;
  const name = JSON.stringify(strategy);
  throw new FormatError('NEWER_VERSION', `the data comes from a newer release of Refrain (strategy ${name})`);
}
