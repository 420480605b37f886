import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, it, vi } from 'vitest';
import { loadFinding } from '../src/findings.js';
import { SUBJECTS } from '../src/subjects/all.js';
import { trial } from '../src/trial.js';

const FOLDER = new URL('findings/', import.meta.url);

afterEach(() => vi.unstubAllGlobals());

it.each(fs.readdirSync(FOLDER))('%s is refused or answered, with WebAssembly and without', (file) => {
  const subject = SUBJECTS.find(({ name }) => file.startsWith(`${name}.`));
  const { bytes, text } = loadFinding(fileURLToPath(new URL(file, FOLDER)));
  for (const webAssembly of [WebAssembly, undefined]) {
    vi.stubGlobal('WebAssembly', webAssembly);
    expect(trial(subject, bytes, text, { patience: 10_000 })).toBeOneOf(['refused', 'answered']);
  }
});
