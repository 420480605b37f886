// For the @refrain packages above this one. None of it is public API.
export { sortRows } from '../suffix-array.js';
