import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { ENGINES, failure, flattened, looseForms, randomText, raw, seededRandom, shown, upTo } from '@refrain/testkit';
import { build } from 'tsup';
import { afterAll, describe, expect, it } from 'vitest';
import { Collection, readPatterns } from '../src/index.js';
import { QueryPool } from '../src/node/index.js';
import { PlainLocator } from './own-locator.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
const documents = ['GATTACA'.repeat(20_000), 'TTACATGTAACCGG'].map((text) => ({ name: 'a', text }));
const one = Collection.from(documents, { format: 'fasta' });
const paths = documents.map((document, i) => {
  fs.writeFileSync(join(folder, `${i}.rfn`), Collection.from([document], { format: 'fasta' }).toBytes());
  return join(folder, `${i}.rfn`);
});
const reads = upTo(300).map((i) => 'CCGATTACATGTAACGG'.slice(i % 7, 8 + (i % 10)));

// A worker cannot run TypeScript.
await build({
  config: false,
  silent: true,
  entry: { worker: here('pool-worker.ts') },
  outDir: folder,
  outExtension: () => ({ js: '.cjs' }),
  noExternal: [/^@refrain/],
  external: ['piscina'],
  esbuildOptions: (options) => void Object.assign(options, { conditions: ['refrain-source'] }),
});
const worker = join(folder, 'worker.cjs');
const pool = await QueryPool.open(paths, { threads: 2, worker });

afterAll(async () => {
  await pool.close();
  fs.rmSync(folder, { recursive: true });
});

describe('a pool', () => {
  it.each(['count', 'matchingStatistics', 'maximalMatches'])('answers %s in order', async (method) => {
    const answers = await flattened(pool.answers(method, reads, { bothStrands: true }));
    expect(answers).toEqual(
      reads.map((read) => ({ pattern: { text: raw(read) }, result: one[method](read, { bothStrands: true }) })),
    );
  });

  it('gives hits in chunks, and documents', async () => {
    const chunks = await flattened(pool.answers('locateChunks', ['N', 'A'], { bothStrands: true }));
    expect(chunks.flatMap(({ result }) => [...result.starts])).toEqual([
      ...one.locate('A', { bothStrands: true }).starts,
    ]);
    expect(chunks.length).toBeGreaterThan(2);
    const patterns = [...Array(40).fill('GTA'), 'ACAT', 'TTACA'];
    expect(await pool.documentsWithAll(patterns)).toEqual(one.documentsWithAll(patterns));
  });

  /** All that comes of a file: patterns, notices and an error. Chunks of a pipe cut it anywhere. */
  async function readWith(read, bytes) {
    const seen = { patterns: [], notices: [] };
    const input = upTo(Math.ceil(bytes.length / 5000)).map((i) => bytes.subarray(5000 * i, 5000 * (i + 1)));
    try {
      seen.patterns = await flattened(read(input, { name: 'p', onNotice: (notice) => seen.notices.push(notice) }));
    } catch ({ name, code, message }) {
      return { name, code, message };
    }
    return { ...seen, patterns: seen.patterns.map(({ name, text }) => `${name} ${Buffer.from(text)}`).join() };
  }

  async function expectAsOneThread(bytes, options = {}) {
    const alone = (input, more) => readPatterns(input, { sequences: true, ...options, ...more });
    async function* pooled(input, more) {
      for await (const answers of pool.answers('count', { input, ...options, ...more }))
        yield answers.map(({ pattern }) => pattern);
    }
    const expected = await readWith(alone, bytes);
    expect(await readWith(pooled, bytes)).toEqual(expected);
    return expected;
  }

  const fastq = reads.map((read, i) => `@r${i}\n${read}\n+\n${'@+I'[i % 3].repeat(read.length)}\n`).join('');
  const fasta = reads.map((read, i) => `>r${i}\n${read}\n${read}\n`).join('');
  const lines = `${reads.join('\n')}\n`;

  it('reads every form of a file as one thread does', async () => {
    // Its qualities look like the start of a record.
    const wrapped = reads.map((_, i) => `@r${i}\nAC\nGT\nAC\n+\n@I\nII\n+I\n`).join('');
    for (const text of [fastq, fasta, lines, wrapped]) {
      for (const [, bytes] of looseForms(text)) expect((await expectAsOneThread(bytes)).patterns).toMatch(/AC/);
    }
    await expectAsOneThread(raw(`>short\nAC\n>long\n${'ACGTTGCA\n'.repeat(150_000)}${fasta}`));
  });

  it('has the errors and the notices of one thread, far into a file', async () => {
    const far = (text) => text.repeat(Math.ceil(80_000 / text.length));
    const faulty = [
      `${far(fastq)}@x\nAC\n+\nI\n${fastq}`,
      `${far(fastq)}@x\nAC\n`,
      `${far(fasta)}>x\n${fasta}`,
      `${far(fasta)}A>\n`,
    ];
    for (const text of faulty)
      expect(await expectAsOneThread(raw(text.replaceAll('\n', '\r\n')))).toMatchObject({ name: 'InputError' });
    expect((await expectAsOneThread(raw(`${lines}A \n\xff\n${lines}C \n`), { sequences: false })).notices).toHaveLength(
      2,
    );
    for (const text of ['', '\n\n']) expect((await expectAsOneThread(raw(text))).notices).toHaveLength(1);
  });

  it('passes on what a worker throws, and works on afterwards', async () => {
    await expect(flattened(pool.answers('count', ['A', '']))).rejects.toThrow(RangeError);
    await expect(flattened(pool.answers('count', 'A'))).rejects.toThrow(TypeError);
    expect(() => pool.answers('extract', ['A'])).toThrow(RangeError);
    for await (const _ of pool.answers('count', reads)) {
      await expect(flattened(pool.answers('count', ['A']))).rejects.toThrow(/another run/);
      break;
    }
    expect(await flattened(pool.answers('count', ['CCGG']))).toMatchObject([{ result: 1 }]);
  });
});

describe('a pool of its own', () => {
  it.each(['import', 'require'])('finds its worker in the built package, by %s', (load) => {
    const script = `(async () => {
      const { QueryPool } = await ${load}('@refrain/collection/node');
      const pool = await QueryPool.open(process.argv[1], { threads: 1 });
      for await (const [{ result }] of pool.answers('count', ['TA'])) console.log(result);
      await pool.run(['A']).next().catch(({ name }) => console.log(name));
      await pool.close();
    })()`;
    const args = [`--input-type=${load === 'import' ? 'module' : 'commonjs'}`, '-e', script, paths[1]];
    expect(execFileSync(process.execPath, args, { cwd: here('..'), env: {}, encoding: 'utf8' })).toBe('2\nTypeError\n');
  });

  it('opens an index with a part of the caller, if its worker has the class too', async () => {
    const [path, parts] = [join(folder, 'own.rfn'), { locator: PlainLocator }];
    fs.writeFileSync(path, Collection.from([documents[1]], { parts }).toBytes());
    await expect(QueryPool.open(path, { parts })).rejects.toThrow(/parts needs a worker/);
    const pool = await QueryPool.open(path, { threads: 1, worker, parts });
    const [{ result }] = await flattened(pool.answers('locateChunks', ['TA']));
    await pool.close();
    expect([...result.starts]).toEqual([1, 7]);
  });

  it.each(ENGINES)('answers in %s from tables of well over 8 MiB as one thread and a scan do', async (engine) => {
    // A random text has three runs for every four letters.
    const texts = [1, 2].map((seed) =>
      shown(Uint8Array.from(randomText(900_000, 4, seed), (code) => 'ACGT'.charCodeAt(code % 4))),
    );
    const large = Collection.from(
      texts.map((text, i) => ({ name: `d${i}`, text })),
      { format: 'fasta' },
    );
    const tables = large.space().parts.find(({ name }) => name === 'index').parts;
    expect(tables.filter(({ bytes }) => bytes > 12 * 2 ** 20).map(({ name }) => name)).toEqual(['bwt', 'locator']);
    const path = join(folder, 'large.rfn');
    fs.writeFileSync(path, large.toBytes());

    const random = seededRandom(1);
    const patterns = upTo(240).map((i) => {
      const start = random(899_000);
      const piece = texts[i % 2].slice(start, start + [6, 9, 30, 150][i % 4]);
      return i % 3 === 0 ? `${piece.slice(0, 3)}A${piece.slice(4)}` : piece;
    });
    const scanned = patterns.map((pattern) =>
      texts.flatMap((text, document) => {
        const hits = [];
        for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1))
          hits.push(`${document}:${at}`);
        return hits;
      }),
    );
    expect(new Set(scanned.map(({ length }) => Math.min(2, length))).size).toBe(3);

    const pool = await QueryPool.open(path, { threads: 2, worker, engine });
    const results = async (...query) => (await flattened(pool.answers(...query))).map(({ result }) => result);
    try {
      // A table in shared memory was not copied.
      const places = await flattened(pool.run(['A', 'C'], 'describe'));
      expect(new Set([pool.collection.engine, ...places])).toEqual(
        new Set([engine, `${engine} in a SharedArrayBuffer`]),
      );
      expect(await results('count', patterns)).toEqual(scanned.map(({ length }) => length));
      const hits = await results('locateChunks', patterns);
      expect(hits.flatMap(({ documents, starts }) => Array.from(starts, (at, i) => `${documents[i]}:${at}`))).toEqual(
        scanned.flat(),
      );
      for (const [method, options] of [
        ['count', { bothStrands: true, ends: true }],
        ['count', { mismatches: 1 }],
        ['maximalMatches', { bothStrands: true, minLength: 12, positions: 2 }],
      ]) {
        expect(await results(method, patterns, options)).toEqual(
          patterns.map((pattern) => large[method](pattern, options)),
        );
      }
    } finally {
      await pool.close();
    }
  });

  it('names a bad index, and reports a worker that is missing', async () => {
    fs.writeFileSync(join(folder, 'reads'), 'GATTACA'.repeat(9));
    await expect(QueryPool.open(join(folder, 'reads'), { worker })).rejects.toMatchObject(
      failure('FOREIGN', /reads: /),
    );
    const pool = await QueryPool.open(paths, { threads: 1, worker: join(folder, 'missing.cjs') });
    await expect(flattened(pool.answers('count', ['A']))).rejects.toThrow(/missing.cjs/);
    await pool.close();
    await expect(flattened(pool.answers('count', ['A']))).rejects.toThrow(/closed/);
  });

  it('holds a job back for a slow reader, frees it when that leaves, and reports its death', async () => {
    const pool = await QueryPool.open(paths, { threads: 1, worker });
    const made = new Int32Array(new SharedArrayBuffer(4));
    for await (const piece of pool.run(['A'], made)) {
      if (piece < 200) continue;
      await setTimeout(100);
      expect(made[0]).toBeLessThan(300);
      break;
    }
    expect(await flattened(pool.answers('count', ['CCGG']))).toMatchObject([{ result: 1 }]);
    await expect(flattened(pool.run(['A']))).rejects.toThrow(/exited with code: 3/);
    await pool.close();
  });
});
