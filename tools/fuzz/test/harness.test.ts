import fs from 'node:fs';
import { FormatError, PackedArray, readRecord } from '@refrain/core';
import { afterEach, describe, expect, it } from 'vitest';
import { Campaign, goldenFiles } from '../src/campaign.js';
import { decode, encode } from '../src/forge/container.js';
import { subject } from '../src/subject.js';
import { SUBJECTS } from '../src/subjects/all.js';
import { DNA } from '../src/subjects/inputs.js';
import { trial } from '../src/trial.js';

const PACKAGES = new URL('../../../packages/', import.meta.url);
const EFFORT = { patience: 10_000 };

/** The source of each entry point that a package publishes. */
function entryPoints() {
  return fs.readdirSync(PACKAGES).flatMap((name) => {
    const { exports = {} } = JSON.parse(fs.readFileSync(new URL(`${name}/package.json`, PACKAGES), 'utf8'));
    return Object.entries(exports)
      .filter(([subpath, target]) => subpath !== './internal' && target['refrain-source'])
      .map(([, target]) => new URL(`${name}/${target['refrain-source']}`, PACKAGES));
  });
}

describe('the subjects', () => {
  it('are all the public classes with fromBytes', async () => {
    const modules = await Promise.all(entryPoints().map((url) => import(url.href)));
    const stored = modules.flatMap(Object.entries).filter(([, value]) => typeof value?.fromBytes === 'function');
    expect(SUBJECTS.map(({ name }) => name).sort()).toEqual([...new Set(stored.map(([name]) => name))].sort());
  });

  it.each(SUBJECTS.map((each) => [each.name, each]))('%s answers each query on its golden files', (name, each) => {
    const answered = new Set();
    const onAnswer = (query) => answered.add(query);
    for (const bytes of goldenFiles().get(name)) {
      expect(trial(each, bytes, each.textOf?.(each.open(bytes)) ?? DNA, { ...EFFORT, onAnswer })).toBe('answered');
    }
    expect([...answered].sort()).toEqual(Object.keys(each.queries).sort());
  });
});

describe('forging', () => {
  it('leaves a file as it is without an edit', () => {
    for (const bytes of goldenFiles().get('RIndex')) expect(encode(decode(bytes))).toEqual(bytes);
  });

  it('follows from the seed, and passes the checksums', () => {
    const campaign = new Campaign(SUBJECTS.find(({ name }) => name === 'DirectCodes'));
    const cases = Array.from({ length: 100 }, (_, seed) => campaign.run(seed, EFFORT));
    expect(campaign.run(41, EFFORT)).toEqual(cases[41]);
    expect(new Set(cases.map(({ outcome }) => outcome))).toEqual(new Set(['refused', 'answered']));
    for (const { bytes, edits } of cases) if (!edits.at(-1).startsWith('byte')) readRecord(bytes);
  });
});

describe('a trial', () => {
  const bytes = PackedArray.from([1, 2, 3]).toBytes();
  const attempt = (fromBytes, get) => {
    const outcome = trial(subject({ name: 'Toy', fromBytes }, { queries: { get } }), bytes, DNA, { patience: 200 });
    return outcome.during ? `${outcome.during} ${outcome.error.name}` : outcome;
  };
  const kept = [];
  afterEach(() => {
    kept.length = 0;
  });
  const recurse = () => 1 + recurse();
  const spin = () => {
    for (;;);
  };

  it.each([
    ['a hang', spin, 'get Hang'],
    ['an endless iterator', () => ({ next: () => ({ done: false }) }), 'get Hang'],
    ['a huge array', () => new Float64Array(2 ** 28), 'get HugeAllocation'],
    ['a huge array grown from another', () => kept.push(new bytes.constructor(2 ** 29)), 'get HugeAllocation'],
    ['a negative length', () => new Uint8Array(-1), 'get RangeError'],
    ['a stack overflow', recurse, 'get RangeError'],
    ['a TypeError', (array) => array.get(undefined), 'get TypeError'],
    ['a failed check of an argument', (array) => array.get(3), 'answered'],
  ])('judges %s in a query', (_, query, verdict) => {
    expect(attempt(PackedArray.fromBytes, query)).toBe(verdict);
  });

  it('takes only typed errors at opening', () => {
    const failing = (error) => () => {
      throw error;
    };
    expect(attempt(failing(new FormatError('DAMAGED', 'no')))).toBe('refused');
    expect(attempt(failing(new RangeError('no')))).toBe('fromBytes RangeError');
  });
});
