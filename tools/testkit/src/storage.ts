import assert from 'node:assert/strict';
import fs from 'node:fs';
import { FormatError, type SpaceReport, type Stored, type Structure } from '@refrain/core';
import { probes, seededRandom } from './random.js';

/** A structure under test: how to make one from `Input`, and how to load it. */
export interface Subject<Input, T> {
  build(input: Input): T & Structure;
  load(bytes: Stored): T & Structure;
  /** Files that releases wrote from the suite's fixed input, one for each version of the format. */
  readonly golden: readonly URL[];
}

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

function checkSums({ name, bytes, parts }: SpaceReport): void {
  assert.ok(name !== '' && Number.isInteger(bytes) && bytes >= 0);
  if (parts.length > 0)
    assert.equal(
      bytes,
      parts.reduce((sum, part) => sum + part.bytes, 0),
    );
  for (const part of parts) checkSums(part);
}

/** Checks that `built` saves the same bytes each way, loads from every kind of memory, and refuses damage. */
export function checkStorage<T extends Structure>(
  built: T,
  load: (bytes: Stored) => T,
  check: (loaded: T) => void,
): void {
  const bytes = built.toBytes();
  assert.deepEqual(new Uint8Array(Buffer.concat([...built.toChunks()])), bytes);
  checkSums(built.space());
  assert.equal(built.space().bytes, built.byteLength);

  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  const unaligned = new Uint8Array(bytes.length + 3).subarray(3);
  unaligned.set(bytes);
  const source = {
    size: bytes.length,
    read: (target: Uint8Array, at: number) => target.set(bytes.subarray(at, at + target.length)),
  };
  for (const stored of [bytes.buffer, shared, unaligned, source]) {
    const loaded = load(stored);
    check(loaded);
    assert.equal(loaded.byteLength, built.byteLength);
    assert.deepEqual(loaded.toBytes(), bytes);
  }
  for (const at of probes(bytes.length, 50, seededRandom(1))) {
    assert.throws(() => load(bytes.subarray(0, at)), { name: 'FormatError', code: 'TRUNCATED' });
    assert.throws(() => load(bytes.map((byte, i) => (i === at ? byte ^ (1 << (at % 8)) : byte))), FormatError);
  }
}
