// The structures that stand for a text, or for one of the arrays of its suffixes.
import { InverseSuffixArrayBlockTree, LcpBlockTree, SuffixArrayBlockTree, TextBlockTree } from '@refrain/block-tree';
import {
  BalancedGrammar,
  buildRuns,
  Lz77Parse,
  lz77OfText,
  RunLengthPlcp,
  SampledSuffixArray,
  SmallerValues,
  SuccinctPlcp,
} from '@refrain/construction';
import type { Symbols } from '@refrain/core';
import { Lcsa } from '@refrain/lcsa';
import { GrossiVitterSuffixArray, MakinenSuffixArray, RaoSuffixArray } from '@refrain/lcsa/classic';
import { suffixArray } from '@refrain/suffix-array';
import { subject } from '../subject.js';
import { DNA, each, TEXTS } from './inputs.js';
import { INT_ARRAY } from './interfaces.js';

/** Repetitive enough for a block tree to have several levels. */
const PERIODIC = new Uint8Array(20_000).map((_, i) => DNA[i % (i < 9000 ? 37 : 41)]);

function blockTrees<T>(type: { from(text: Symbols, options: { arity: number }): T }): () => T[] {
  return () => each([DNA, PERIODIC], [2, 4], (text, arity) => type.from(text, { arity }));
}

function ofRuns<T>(type: { fromRuns(runs: ReturnType<typeof buildRuns>): T }): () => T[] {
  return () => TEXTS.map((text) => type.fromRuns(buildRuns(text)));
}

function ofRows<T, Options>(type: { from(sa: Uint32Array, options: Options): T }, ...options: Options[]): () => T[] {
  return () => each(TEXTS, options, (text, chosen) => type.from(suffixArray(text), chosen));
}

export const ARRAY_SUBJECTS = [
  subject(TextBlockTree, {
    samples: blockTrees(TextBlockTree),
    queries: { get: (tree, draw) => tree.get(draw.index()), extract: (tree, draw) => tree.extract(...draw.range()) },
  }),
  subject(SuffixArrayBlockTree, { samples: blockTrees(SuffixArrayBlockTree), queries: INT_ARRAY }),
  subject(InverseSuffixArrayBlockTree, { samples: blockTrees(InverseSuffixArrayBlockTree), queries: INT_ARRAY }),
  subject(LcpBlockTree, { samples: blockTrees(LcpBlockTree), queries: INT_ARRAY }),
  subject(RunLengthPlcp, { samples: ofRuns(RunLengthPlcp), queries: INT_ARRAY }),
  subject(SuccinctPlcp, { samples: ofRuns(SuccinctPlcp), queries: INT_ARRAY }),
  subject(SampledSuffixArray, {
    samples: ofRuns(SampledSuffixArray),
    queries: { ...INT_ARRAY, rowOf: (array, draw) => array.rowOf(draw.index()) },
    walks: ['get', 'slice', 'rowOf'],
  }),
  subject(SmallerValues, {
    samples: ofRuns(SmallerValues),
    queries: {
      previous: (values, draw) => values.previous(draw.index()),
      next: (values, draw) => values.next(draw.index()),
    },
    walks: ['previous', 'next'],
  }),
  subject(Lz77Parse, {
    samples: () => TEXTS.map((text) => lz77OfText(text)),
    queries: {
      decode: (parse) => parse.textLength <= PERIODIC.length && parse.decode(),
      grammar: (parse, draw) => draw.oneIn(8) && BalancedGrammar.from(parse),
    },
  }),
  subject(BalancedGrammar, {
    samples: () => TEXTS.map((text) => BalancedGrammar.from(lz77OfText(text))),
    queries: {
      lce: (grammar, draw) => grammar.lce(draw.edge(), draw.edge()),
      extract: (grammar, draw) => grammar.extract(...draw.range()),
      lyndon: (grammar) => grammar.lyndon(),
    },
    walks: ['lyndon'],
  }),
  subject(Lcsa, {
    samples: ofRows(Lcsa, {}, { dictionary: 'plain' }, { method: 'psi', sampleRate: 7 }),
    queries: {
      ...INT_ARRAY,
      copyTo: (array, draw) => array.copyTo(new Float64Array(Math.min(9, array.length)), draw.index(array.length - 9)),
      partitionPoint: (array, draw) => array.partitionPoint(() => draw.oneIn(2)),
    },
    walks: ['get', 'slice', 'copyTo', 'partitionPoint'],
  }),
  subject(GrossiVitterSuffixArray, {
    samples: ofRows(GrossiVitterSuffixArray, {}, { levels: 3, step: 2 }),
    queries: INT_ARRAY,
  }),
  subject(RaoSuffixArray, { samples: ofRows(RaoSuffixArray, {}, { levels: 1, step: 5 }), queries: INT_ARRAY }),
  subject(MakinenSuffixArray, { samples: ofRows(MakinenSuffixArray, {}), queries: INT_ARRAY }),
];
