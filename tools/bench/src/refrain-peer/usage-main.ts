// Loaded before the command by `node --import`. When that ends, it prints the CPU seconds and peak bytes as JSON.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { cpuSeconds, peakBytes } from './usage.js';

// Workers inherit the flag, and the figures are those of the whole process.
if (isMainThread) {
  process.on('exit', () => writeSync(1, JSON.stringify({ cpuSeconds: cpuSeconds(), peakBytes: peakBytes() })));
}
