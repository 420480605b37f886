import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Checksum } from '../src/protocol/checksum.js';
import { exerciseAll, structurePeer } from '../src/refrain-peer/structure.js';
import { sizes } from '../src/sources.js';
import { manyTask } from '../src/structures/catalog.js';
import { CATALOGS } from '../src/structures/catalogs.js';
import { seededRandom } from '../src/workload/random.js';
import { scratchDirectory } from './scratch.js';

function write(format, value) {
  const path = join(scratchDirectory(), 'file');
  writeFileSync(path, format.encode(value));
  return path;
}

describe.each(CATALOGS.map((catalog) => [catalog.name, catalog]))('the suite %s', (_, catalog) => {
  const { contests, questions, formats, rehearsal } = catalog;

  it.each(contests.flatMap((contest) => contest.structures.map(({ name }) => [name, contest.input, contest])))(
    'gets the answers that it expects from %s on %s',
    (name, _input, contest) => {
      const data = contest.make(rehearsal, seededRandom(1));
      const peer = structurePeer(catalog, name);
      expect(peer.build(write(formats.data, data)).bytes).toBeGreaterThan(0);
      let answered = 0;
      for (const { task, draw, unordered } of questions) {
        const { queries, answers } = draw(data, 300, seededRandom(2));
        const expected = new Checksum();
        expected.addEach(answers, unordered);
        const path = write(formats.queries, queries);
        for (const loaded of [task, manyTask(task)].flatMap((one) => peer.loadTask(one, path) ?? [])) {
          const given = new Checksum();
          loaded.check(given);
          expect(given).toEqual(expected);
          expect(loaded.pass()).toBe(answers.length);
          answered++;
        }
      }
      expect(answered).toBeGreaterThan(0);
      expect(peer.loadTask('sort', 'unread')).toBeUndefined();
    },
  );

  it('exercises every structure before any is timed', () => {
    const seen = new Set();
    const exercise = (subject, data, random) => {
      if (!seen.has(subject)) catalog.exercise(subject, data, random);
      seen.add(subject);
    };
    exerciseAll({ ...catalog, exercise });
    expect(seen.size).toBe(contests.flatMap((contest) => contest.structures).length);
  });
});

describe('sizes', () => {
  const { parse, label } = sizes('keys', []);

  it('are numbers or powers of two', () => {
    expect(['2^20', '4096', '1000000'].map((word) => label(parse(word)))).toEqual([
      '2^20 keys',
      '2^12 keys',
      '1,000,000 keys',
    ]);
  });

  it.each(['27', '2^32', '1e6', '2^', 'genomes.txt'])('may not be %s', (word) => {
    expect(() => parse(word)).toThrow(`${word} is not a size from 2^12 to 2^31`);
  });
});
