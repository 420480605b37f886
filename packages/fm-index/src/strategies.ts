// Each strategy, as a choice of how to step between rows, how to walk to a sample, and how to search.
import type { Strategy } from './options.js';
import type { Parts } from './parts.js';
import { BackwardSearch, RangeSearch } from './search/backward-search.js';
import { BinarySearch, BlindSearch, CAPPED_SKIPS } from './search/forward-search.js';
import { WeinerLinks } from './search/weiner-links.js';
import { ClimbingSearch, DirectSearch, UncheckedSearch } from './search/weiner-search.js';
import { CodedPsi } from './steps/coded-psi.js';
import { FirstColumn } from './steps/first-column.js';
import { HashedLf } from './steps/hashed-lf.js';
import { type Steps, takesRanges } from './steps/steps.js';
import { STORED_BWT } from './steps/stored-bwt.js';
import { Labels } from './tree/labels.js';
import { Topology } from './tree/topology.js';
import { RangeWalk } from './walk/range-walk.js';
import { Samples } from './walk/samples.js';
import { BackwardWalk, ForwardWalk, type Walk } from './walk/walks.js';

/** What a strategy answers with. */
export interface Method {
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

const METHODS: Record<Strategy, (parts: Parts, first: FirstColumn, samples: Samples) => Method> = {
  classic(parts, first, samples) {
    const steps = parts.get('bwt', STORED_BWT, first, 'huffman');
    if (takesRanges(steps)) return { steps, walk: new RangeWalk(samples, steps), search: new RangeSearch(steps) };
    return { steps, walk: new BackwardWalk(samples, first, steps), search: new BackwardSearch(steps) };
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

export function assemble(strategy: Strategy, parts: Parts): Method {
  const first = parts.get('first', FirstColumn);
  return METHODS[strategy](parts, first, parts.get('samples', Samples, first));
}
