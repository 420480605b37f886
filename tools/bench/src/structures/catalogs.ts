import { alphabets } from '../suites/alphabets.js';
import { arrays } from '../suites/arrays.js';
import { bits } from '../suites/bits.js';
import { blockTrees } from '../suites/block-trees.js';
import { hashes } from '../suites/hashes.js';
import { predecessors } from '../suites/predecessors.js';
import { sequences } from '../suites/sequences.js';
import { suffixTrees } from '../suites/suffix-trees.js';
import type { Catalog } from './catalog.js';

/** The suites of structures. */
export const CATALOGS: readonly Catalog[] = [
  bits,
  sequences,
  predecessors,
  hashes,
  arrays,
  blockTrees,
  suffixTrees,
  alphabets,
];
