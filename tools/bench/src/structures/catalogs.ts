import { bits } from '../suites/bits.js';
import type { Catalog } from './catalog.js';

/** The suites of structures. */
export const CATALOGS: readonly Catalog[] = [bits];
