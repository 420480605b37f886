import { CompressedSuffixTree, FmIndex, STRATEGIES } from '@refrain/fm-index';
import { LcsaIndex } from '@refrain/lcsa';
import { RunLengthSuffixTree } from '@refrain/rlcfg-cst';
import { SuffixArrayIndex } from '@refrain/suffix-array';
import { subject } from '../subject.js';
import { DNA, each, TEXTS, WIDE } from './inputs.js';
import { MATCHING, SUFFIX_TREE, TEXT_INDEX, TREE_WALKS, wholeText } from './interfaces.js';

const SHORT_TEXTS = [DNA.subarray(0, 500), WIDE.subarray(0, 200)];

const FM_VARIANTS = STRATEGIES.flatMap((strategy) =>
  (strategy === 'psi' ? [0] : [0, 2]).map((order) => ({ strategy, order, sampling: 8 })),
);

const TREE_STRATEGIES = ['classic', 'psi', 'hashed-lf', 'select', 'constant-step'] as const;

export const INDEX_SUBJECTS = [
  subject(SuffixArrayIndex, {
    samples: () => TEXTS.map((text) => SuffixArrayIndex.from(text)),
    textOf: wholeText,
    queries: MATCHING,
  }),
  subject(LcsaIndex, {
    samples: () => TEXTS.map((text) => LcsaIndex.from(text)),
    textOf: wholeText,
    queries: TEXT_INDEX,
  }),
  subject(FmIndex, {
    samples: () => [
      ...each(SHORT_TEXTS, FM_VARIANTS, (text, options) => FmIndex.from(text, options)),
      // The default strategy has its own code, so it gets more samples.
      ...each(TEXTS, [1, 8, 32], (text, sampling) => FmIndex.from(text, { sampling })),
    ],
    textOf: wholeText,
    queries: {
      ...MATCHING,
      backwardStep: (index, draw) => index.backwardStep(index.range(draw.pattern()), draw.symbol()),
    },
    walks: ['locate', 'locateChunks', 'extract', 'search', 'matchingStatistics', 'searchApproximately'],
  }),
  subject(CompressedSuffixTree, {
    samples: () =>
      each(SHORT_TEXTS, TREE_STRATEGIES, (text, strategy) =>
        CompressedSuffixTree.from(text, { strategy, sampling: 8 }),
      ),
    queries: SUFFIX_TREE,
    walks: TREE_WALKS,
  }),
  subject(RunLengthSuffixTree, {
    samples: () =>
      each(TEXTS, ['walk', 'stored'] as const, (text, treeDepths) => RunLengthSuffixTree.from(text, { treeDepths })),
    queries: SUFFIX_TREE,
    walks: TREE_WALKS,
  }),
];
