import { searchSuite } from '@refrain/testkit';
import { SuffixArrayIndex } from '../src/index.js';

searchSuite('a suffix array', (text) => SuffixArrayIndex.from(text), { length: 5000 });
