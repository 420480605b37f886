export { buildRlbwt } from './build-rlbwt.js';
export { RunLengthPlcp } from './plcp/run-length-plcp.js';
export { buildRuns, type ConstructionOptions, type Method, RunsBuilder } from './runs-builder.js';
