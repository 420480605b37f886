import { STRATEGIES } from '@refrain/fm-index';
import { Option } from 'commander';
import { refrainFmIndex } from '../contestants.js';
import type { Suite } from '../suite.js';
import { textIndexSuite } from './text-index.js';

type Options = Parameters<typeof textIndexSuite.measure>[1] & { strategy: string[] };

/** The measures and the peers of the suite `index`, with strategies of `FmIndex` in place of the r-index family. */
export const fmIndexSuite: Suite<Options> = {
  ...textIndexSuite,
  name: 'fm-index',
  description: 'build, size, count and extract (ns a symbol) and locate (ns an occurrence) of FmIndex',
  example: 'source.txt --strategy classic psi --occurrences 100000',
  options: [
    new Option('--strategy <name...>', 'strategies to measure').choices(STRATEGIES).default(['classic'], 'classic'),
    ...textIndexSuite.options.filter((option) => option.name() !== 'variant'),
  ],
  measure(text, options, directory) {
    const entered = [...options.strategy.map(refrainFmIndex), ...options.peer];
    return textIndexSuite.measure(text, { ...options, variant: [], peer: entered }, directory);
  },
};
