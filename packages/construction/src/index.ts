export { buildRlbwt } from './build-rlbwt.js';
export { type MergeOptions, mergeRuns } from './merge/merge-runs.js';
export { RunLengthPlcp } from './plcp/run-length-plcp.js';
export { buildRuns, type ConstructionOptions, type Method, RunsBuilder } from './runs-builder.js';
