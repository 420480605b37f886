/** @module @refrain/conformance */

export { type ConformanceTest, type Subject, type Suite, testsOf } from './suite.js';
export { type BitsInput, bitsSuite } from './suites/bits.js';
export { extractorSuite, indexBwtSuite, locatorSuite } from './suites/index-parts.js';
export { intArraySuite, sortedIntegersSuite } from './suites/integers.js';
export { rankedSequenceSuite, sequenceSuite } from './suites/sequence.js';
export { suffixTreeSuite } from './suites/suffix-tree.js';
export { textIndexSuite } from './suites/text-index.js';
