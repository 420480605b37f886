import fs from 'node:fs';
import type { Structure } from '@refrain/core';

/** The golden file `name` of the test file at `testUrl`. */
export function goldenFile(testUrl: string, name: string): URL {
  return new URL(`golden/${name}.rfn`, testUrl);
}

/** The bytes of a golden file. With `WRITE_GOLDEN=1` a missing one is made; one that exists is never replaced. */
export function readGolden(file: URL, build: () => Structure): Uint8Array {
  if (process.env.WRITE_GOLDEN === '1' && !fs.existsSync(file)) {
    fs.mkdirSync(new URL('.', file), { recursive: true });
    fs.writeFileSync(file, build().toBytes());
  }
  return fs.readFileSync(file);
}

/** Stored bytes of `structure` with some fields replaced, under a valid checksum. */
export function withFields(structure: Structure, fields: object): Uint8Array {
  const record = structure.toRecord();
  const changed = Object.create(structure);
  changed.toRecord = () => ({ ...record, fields: { ...record.fields, ...fields } });
  return changed.toBytes();
}
