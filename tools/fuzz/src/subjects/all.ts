import type { Subject } from '../subject.js';
import { ARRAY_SUBJECTS } from './arrays.js';
import { BIT_SUBJECTS } from './bits.js';
import { HASH_SUBJECTS } from './hashes.js';
import { INDEX_SUBJECTS } from './indexes.js';
import { INTEGER_SUBJECTS } from './integers.js';
import { R_INDEX_SUBJECTS } from './r-indexes.js';
import { SEQUENCE_SUBJECTS } from './sequences.js';
import { TRANSFORM_SUBJECTS } from './transforms.js';

/** Every public class with `fromBytes`. A test checks that none is missing. */
export const SUBJECTS: readonly Subject[] = [
  ...BIT_SUBJECTS,
  ...INTEGER_SUBJECTS,
  ...SEQUENCE_SUBJECTS,
  ...HASH_SUBJECTS,
  ...TRANSFORM_SUBJECTS,
  ...ARRAY_SUBJECTS,
  ...INDEX_SUBJECTS,
  ...R_INDEX_SUBJECTS,
];
