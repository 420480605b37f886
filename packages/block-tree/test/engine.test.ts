// Small texts are cheapest as plain cells, so these tests choose the levels themselves.
import assert from 'node:assert/strict';
import { buildRuns } from '@refrain/construction';
import { arbitraryText, forAll, naiveLcpRows, naiveRows, sampleTexts } from '@refrain/testkit';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { assemble } from '../src/build/build-tree.js';
import { Cycle } from '../src/build/cycle.js';
import { boundariesOf, findCopies, prune } from '../src/build/levels.js';
import { inverseSource, lcpSource, suffixArraySource, textSource, transformOf } from '../src/build/sources.js';
import { naiveInverse } from './oracles.js';

function checkEveryDepth(text, plan) {
  const transform = transformOf(buildRuns(text), {});
  const rows = naiveRows(text);
  const symbols = [...new Set(text)].sort((a, b) => a - b);
  for (const [source, cells] of [
    [textSource(transform), [0, ...Array.from(text, (symbol) => symbols.indexOf(symbol))]],
    [suffixArraySource(transform), rows],
    [inverseSource(transform), naiveInverse(text, rows)],
    [lcpSource(transform, {}), naiveLcpRows(text, rows)],
  ]) {
    const cycle = new Cycle(source, {});
    const levels = prune(findCopies(cycle, boundariesOf(source), plan), source.length);
    for (let depth = 1; depth <= levels.length; depth++) {
      const tree = assemble(cycle, levels.slice(0, depth), plan.overhang);
      const slice = new Uint32Array(plan.overhang + 3);
      for (let i = 0; i < cells.length; i++) {
        assert.equal(tree.get(i), cells[i]);
        assert.ok(tree.read(i, slice.subarray(0, cells.length - i)).every((value, k) => value === cells[i + k]));
      }
      assert.equal(tree.read(0, new Uint32Array(cells.length)).join(), cells.join());
    }
  }
}

describe('trees of every depth give every cell and slice', () => {
  it.each(sampleTexts())('of %s', (_, text) => checkEveryDepth(text, { sizes: [54, 18, 6, 2], overhang: 4 }));

  it('of generated texts, at any arity, leaf size and overhang', () => {
    const plans = fc
      .tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 4 }), fc.nat(5))
      .map(([arity, leaf, overhang]) => ({ sizes: [leaf * arity ** 2, leaf * arity, leaf], overhang }));
    forAll(fc.tuple(arbitraryText, plans), ([text, plan]) => checkEveryDepth(text, plan), 200);
  });
});
