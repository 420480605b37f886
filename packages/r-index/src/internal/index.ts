// For the @refrain packages above this one. None of it is public API.
import { RUN_JOBS } from '@refrain/construction/internal';
import type { Job } from '@refrain/core/toolkit';
import { MOVE_BWT } from '../build-parts.js';

/** What a `Crew` may be asked to do while an `RIndex` is built. */
export const INDEX_JOBS: readonly Job<never, unknown>[] = [...RUN_JOBS, MOVE_BWT];
