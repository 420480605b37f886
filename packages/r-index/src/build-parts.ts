// Builds the parts of an `RIndex` from runs.
import { fork, idleWorkers, type Job, report, withinMemory } from '@refrain/core/toolkit';
import { type BwtRuns, MoveBwt, type MoveOptions, type SampledRuns } from '@refrain/rlbwt';
import { rowsOf } from '@refrain/rlbwt/internal';
import { Bookmarks } from './base/bookmarks.js';
import { samplesOf } from './base/samples.js';
import { tableMemory } from './base/table-memory.js';
import type { Locator } from './locators/locator.js';
import { MoveLocator } from './locators/move-locator.js';
import type { RIndexOptions } from './options.js';
import { type Preset, type PresetBwt, RECIPES } from './presets.js';

interface Parts {
  readonly bwt: PresetBwt;
  readonly locator: Locator;
  readonly bookmarks: Bookmarks;
}

const PHASE = 'building tables';

export const MOVE_BWT: Job<BwtRuns & MoveOptions, MoveBwt> = {
  name: 'move table',
  run: (input) => MoveBwt.from(input, input),
  pack: (bwt) => bwt.toBytes(),
  unpack: (bytes: Uint8Array) => MoveBwt.fromBytes(bytes),
};

/** A stored table has to fit one array, and with fewer runs than this it does. */
const MOST_PACKED_RUNS = 2 ** 26;

function inTurn(preset: Preset, runs: BwtRuns | SampledRuns, options: RIndexOptions): Parts {
  const bwt = RECIPES[preset].bwt.from(runs, options);
  const samples = samplesOf(runs, bwt.length, options);
  report(options, PHASE, 1, 2);
  return { bwt, locator: RECIPES[preset].locator.from(samples, bwt, options), bookmarks: Bookmarks.from(samples) };
}

/** The two move tables of `balanced` need nothing of each other. */
function sideBySide(runs: BwtRuns | SampledRuns, options: RIndexOptions): Parts {
  const { symbols, lengths, sentinelRun } = runs;
  const awaitBwt = fork(MOVE_BWT, { symbols, lengths, sentinelRun, balance: options.balance }, options);
  const rows = rowsOf(runs);
  const samples = samplesOf(runs, rows, options);
  const locatorFor = MoveLocator.prepare(samples, rows, options);
  const bookmarks = Bookmarks.from(samples);
  report(options, PHASE, 1, 2);
  const bwt = awaitBwt();
  return { bwt, locator: locatorFor(bwt), bookmarks };
}

export function buildParts(preset: Preset, runs: BwtRuns | SampledRuns, options: RIndexOptions): Parts {
  const need = tableMemory(PHASE, runs, preset);
  return withinMemory(options, need, () => {
    report(options, PHASE, 0, 2);
    const shares =
      preset === 'balanced' && idleWorkers(2 * (need.bytes ?? 0)) > 0 && runs.lengths.length < MOST_PACKED_RUNS;
    const parts = shares ? sideBySide(runs, options) : inTurn(preset, runs, options);
    report(options, PHASE, 2, 2);
    return parts;
  });
}
