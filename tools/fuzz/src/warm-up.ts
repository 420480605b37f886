import { PRESETS, RIndex } from '@refrain/r-index';
import { DNA } from './subjects/inputs.js';

/** Enough steps, at one for each hit, to pay for any package's kernels. */
const ROUNDS = 600;

/** Kernels are compiled only once enough work has been done. This does it, so a case runs alike whatever came before. */
export function warmUpKernels(): void {
  for (const preset of PRESETS.filter((name) => name !== 'compact')) {
    const index = RIndex.from(DNA, { preset });
    for (let round = 0; round < ROUNDS; round++) index.locate('');
  }
}
