import { bundled } from './commands.js';

/** A program that speaks the peer protocol. */
export interface Contestant {
  name: string;
  /** Whether it is Refrain. Ratios are ours over the others'. */
  ours: boolean;
  command: readonly [program: string, ...args: string[]];
}

/** Refrain's own peer program, which takes the index's variant as its argument. */
export function refrain(name?: string): Contestant {
  const variant = name === undefined ? [] : [name];
  return { name: ['refrain', ...variant].join(' '), ours: true, command: bundled('refrain-peer.js', ...variant) };
}

/** An `FmIndex` of one strategy. */
export function refrainFmIndex(strategy: string): Contestant {
  return { name: `FmIndex ${strategy}`, ours: true, command: bundled('refrain-fm-index.js', strategy) };
}

/** A method of construction, which goes on to an index if there is a preset. Ratios are `auto`'s over the others'. */
export function refrainConstruction(method: string, preset?: string): Contestant {
  const command = bundled('refrain-construction.js', method, ...(preset ? [preset] : []));
  return { name: method, ours: method === 'auto', command };
}

/** One analysis. Ratios are those from an RLBWT over those from the text. */
export function refrainAnalysis(name: string, tau?: number): Contestant {
  const command = bundled('refrain-analysis.js', name, ...(tau ? [String(tau)] : []));
  return { name, ours: !name.endsWith('-of-text'), command };
}

/** One of our structures, as a suite's catalog names it. */
export function refrainStructure(suite: string, name: string): Contestant {
  return { name, ours: true, command: bundled('refrain-structure.js', suite, name) };
}

/** A program from outside the project. */
export function peer(name: string, path: string): Contestant {
  return { name, ours: false, command: [path] };
}

/** @throws RangeError if two contestants share a name, since their figures could not be told apart. */
export function checkNames(contestants: readonly Contestant[]): void {
  const names = new Set<string>();
  for (const { name } of contestants) {
    if (names.has(name)) throw new RangeError(`two contestants are named ${JSON.stringify(name)}; rename one`);
    names.add(name);
  }
}
