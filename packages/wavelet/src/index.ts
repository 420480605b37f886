export { WaveletMatrix } from './wavelet-matrix.js';
