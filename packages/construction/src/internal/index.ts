// For the @refrain packages above this one. None of it is public API.
import type { Job } from '@refrain/core/toolkit';
import { GROUP } from '../prefix-free/runs.js';
import { COLLECT, FIND_ROWS } from '../prefix-free/sorted-groups.js';

/** What a `Crew` may be asked to do while runs are built. */
export const RUN_JOBS: readonly Job<never, unknown>[] = [GROUP, COLLECT, FIND_ROWS];
