export { BitVector } from './bit-vector.js';
export { EliasFano } from './elias-fano.js';
