export { RelativeLzArray } from './relative/relative-lz-array.js';
