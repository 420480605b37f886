import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { TextFile } from '../src/workload/text-file.js';

export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'refrain-bench-test-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

export function textFile(content) {
  const path = join(scratchDirectory(), 'text');
  writeFileSync(path, content);
  return new TextFile(path);
}
