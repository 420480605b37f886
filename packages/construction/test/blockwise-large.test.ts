import { bytesOf, concatenate, ENGINES, mutatedCopies, oneLetter, randomText, seededRandom } from '@refrain/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { BlockwiseIntake } from '../src/blockwise/intake.js';
import { GROUP_SYMBOLS } from '../src/blockwise/text-store.js';
import { buildRuns, RunsBuilder } from '../src/index.js';
import { checkBlocks, sameSymbols } from './blockwise-support.js';

const MIB = 2 ** 20;

afterEach(() => vi.unstubAllGlobals());

/** A process that seems to hold nothing, so that each need alone meets the limit. */
const holdNothing = () => vi.stubGlobal('process', { ...process, memoryUsage: { rss: () => 0 } });

it.each(ENGINES)('sorts a text of over 65,536 symbols in %s', (engine) => {
  const random = seededRandom(1);
  const passage = new Uint32Array(70_000).map(() => random(2 ** 32));
  const text = new Uint32Array(150_000).map((_, i) => passage[i % passage.length]);
  checkBlocks(new RunsBuilder({ method: 'blockwise', batchLength: 40_000, engine }).append(text).finishBounded(), text);
});

describe('folding the store', () => {
  /** Folds whenever `folds` has the number of the group that has just ended. */
  function folded(chunks, folds, options) {
    let groups = 0;
    const intake = new BlockwiseIntake(options, () => folds.includes(++groups));
    for (const chunk of chunks) intake.append(chunk);
    expect(intake.folded.bwt.length).toBeGreaterThan(GROUP_SYMBOLS);
    return intake.finish();
  }

  const copies = mutatedCopies(GROUP_SYMBOLS / 4 + 1, 13, 0.001, 1);

  it.each([
    ['at every group', [1, 2, 3], {}],
    ['once, at the start', [1], {}],
    ['once, at the end', [3], {}],
    ['in a long batch, and then in none', [2, 3], {}],
    ['with batches shorter than a group', [3], { batchLength: 100_000 }],
    ['without WebAssembly', [1, 2], { engine: 'javascript' }],
  ])('%s changes nothing', (_, folds, options) => checkBlocks(folded([copies], folds, options), copies));

  it.each([0, 1])('leaves a rest of %i symbols', (rest) => {
    const text = bytesOf('TTAGG'.repeat(110_000)).subarray(0, 2 * GROUP_SYMBOLS + rest);
    checkBlocks(folded([text], [1, 2], {}), text);
  });

  it('happens by itself when the memory is short', () => {
    // Such symbols are stored as they are.
    const text = Uint32Array.from(mutatedCopies(50_000, 23, 0.001, 1), (base) => base * 2 ** 20);
    holdNothing();
    const builder = new RunsBuilder({ method: 'blockwise', memoryLimit: 7 * MIB }).append(text);
    expect(builder.intake.store.length).toBeLessThan(GROUP_SYMBOLS);
    checkBlocks(builder.finishBounded(), text);
  });

  it('takes an alphabet that grows and widens between folds', () => {
    const group = copies.subarray(0, GROUP_SYMBOLS);
    const chunks = [
      group,
      group.map((base, i) => (i % 999 ? base : i % 70)),
      Uint16Array.from(group, (base, i) => (i % 301 ? base : i % 1000)),
      Uint32Array.of(2 ** 32 - 1, 66, ...group.subarray(0, 9000)),
    ];
    checkBlocks(folded(chunks, [1, 2, 3], {}), Uint32Array.from(chunks.flatMap((chunk) => [...chunk])));
  });
});

describe('the method auto', () => {
  function bounded(text, options = {}) {
    let batches = 0;
    const onProgress = ({ phase }) => {
      if (phase === 'merging batches') batches++;
    };
    const result = new RunsBuilder({ ...options, onProgress }).append(text).finishBounded();
    return { result, batches };
  }

  it('lists the runs of a repetitive text', () => {
    const { result, batches } = bounded(mutatedCopies(5000, 600, 0.0001, 1));
    expect([batches, 'firstPositions' in result]).toEqual([0, true]);
  });

  it.each([
    ['a run of N', () => oneLetter(3.2e6, 78)],
    ['a short period', () => bytesOf('TTAGG'.repeat(640_000))],
    [
      'a run of N inside a genome',
      () => concatenate(mutatedCopies(999, 9, 0, 1), oneLetter(3.2e6, 78), bytesOf('ACGT')),
    ],
  ])('changes to batches on %s, even where it must list the runs', (_, make) => {
    const [text, phases] = [make(), new Set()];
    const runs = buildRuns(text, { onProgress: ({ phase }) => phases.add(phase) });
    expect([...phases]).toContain('merging batches');
    expect(runs).toEqual(buildRuns(text, { method: 'suffix-array' }));
  });

  it('keeps to blocks on a long text that does not repeat', () => {
    const text = randomText(2.2e6, 4, 1);
    checkBlocks(bounded(text).result, text);
  });

  it('takes more batches as the memory shrinks, for the same bytes', () => {
    const text = randomText(1.2e6, 4, 1);
    holdNothing();
    const counts = [24, 8, 3].map((mebibytes) => {
      const { result, batches } = bounded(text, { memoryLimit: mebibytes * MIB });
      checkBlocks(result, text);
      return batches;
    });
    expect(counts[0]).toBeLessThan(counts[1]);
    expect(counts[1]).toBeLessThan(counts[2]);
  });

  it('keeps wide symbols when it changes', () => {
    const text = Uint16Array.from(randomText(200_000, 4, 1), (code) => code * 9000);
    holdNothing();
    const { bwt } = bounded(text, { memoryLimit: 2 * MIB }).result;
    expect(sameSymbols(bwt.extractBefore(0, text.length), text)).toBe(true);
  });
});
