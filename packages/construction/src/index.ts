export { buildRlbwt } from './build-rlbwt.js';
export { buildRuns, type ConstructionOptions, type Method, RunsBuilder } from './runs-builder.js';
