import { DirectCodes, EliasFano } from '@refrain/bitvectors';
import { PackedArray } from '@refrain/core';
import { RelativeLzArray, RePairGrammar } from '@refrain/lcsa';
import { PredecessorSet } from '@refrain/predecessor';
import { DifferentialGrammar, RunLengthGrammar } from '@refrain/rlcfg-cst';
import { subject } from '../subject.js';
import { each, INTEGERS, SORTED } from './inputs.js';
import { drawKey, INT_ARRAY, SORTED_INTEGERS } from './interfaces.js';

const skewed = () => DirectCodes.from(Array.from({ length: 3000 }, (_, i) => Math.floor(2 ** 40 / (1 + i) ** 4)));

export const INTEGER_SUBJECTS = [
  subject(PackedArray, { samples: () => INTEGERS.map((values) => PackedArray.from(values)), queries: INT_ARRAY }),
  subject(DirectCodes, {
    samples: () => [skewed(), ...INTEGERS.map((values) => DirectCodes.from(values))],
    queries: INT_ARRAY,
  }),
  subject(EliasFano, {
    samples: () => SORTED.map((values) => EliasFano.from(values)),
    queries: {
      ...INT_ARRAY,
      ...SORTED_INTEGERS,
      values: (code, draw) => code.values(...draw.range()),
      indexOf: (code, draw) => code.indexOf(drawKey(code, draw)),
      predecessorAndValue: (code, draw) => code.predecessorAndValue(drawKey(code, draw), new Float64Array(2)),
    },
  }),
  subject(PredecessorSet, {
    samples: () => [
      ...each(SORTED, ['z-fast', 'elias-fano', 'b-tree'] as const, (keys, method) =>
        PredecessorSet.from(keys, { method }),
      ),
      PredecessorSet.from(SORTED[3], { method: 'bitvector' }),
    ],
    queries: SORTED_INTEGERS,
  }),
  subject(RelativeLzArray, {
    samples: () => INTEGERS.map((values) => RelativeLzArray.from(values)),
    queries: {
      ...INT_ARRAY,
      copyTo: (array, draw) => {
        const [start, end] = draw.range();
        array.copyTo(new Float64Array(end - start), start);
      },
    },
  }),
  subject(RePairGrammar, {
    samples: () => INTEGERS.slice(1).map((values) => RePairGrammar.from(values)),
    queries: {
      expand: (grammar, draw) =>
        grammar.expand(draw.oneIn(2) ? undefined : draw.index(grammar.terminals.length + grammar.rules.length / 2)),
    },
    walks: ['expand'],
  }),
  subject(RunLengthGrammar, {
    samples: () => [
      ...INTEGERS.map((values) => RunLengthGrammar.from(values)),
      RunLengthGrammar.builder()
        .append(1, 2 ** 40)
        .append(2, 9)
        .append(1, 2 ** 40)
        .finish(),
    ],
    queries: {
      ...INT_ARRAY,
      rule: (grammar, draw) =>
        grammar.ruleCount > 0 && grammar.rule(grammar.terminals.length + draw.index(grammar.ruleCount)),
    },
  }),
  subject(DifferentialGrammar, {
    samples: () => [
      ...INTEGERS.map((values) => DifferentialGrammar.from(values)),
      DifferentialGrammar.builder()
        .append(3, 2 ** 40)
        .append(2, 9)
        .append(3, 2 ** 40)
        .finish(),
    ],
    queries: {
      ...INT_ARRAY,
      minimum: (array, draw) => array.minimum(...draw.range()),
      argMin: (array, draw) => array.argMin(...draw.range()),
      countMinima: (array, draw) => array.countMinima(...draw.range()),
      selectMinimum: (array, draw) => array.selectMinimum(...draw.range(), draw.below(draw.pick([2, 200]))),
      previousSmaller: (array, draw) => array.previousSmaller(draw.index()),
      nextSmaller: (array, draw) => array.nextSmaller(draw.index()),
    },
  }),
];
