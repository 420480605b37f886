// Needs `snakemake` on the path, and a build. With REFRAIN_PROFILE=workflow/profiles/slurm its jobs go to Slurm.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { MAIN, Sandbox } from './sandbox.js';

const SNAKEFILE = fileURLToPath(new URL('../../../workflow/Snakefile', import.meta.url));
const PROFILE = process.env.REFRAIN_PROFILE;
const ODD = `-it's {a} "$(touch hacked)"; \`touch hacked\` *`;

/** Stands in for `refrain`. It logs each call, and while the file `doom` exists it kills the job that searches shard 1. */
const WRAPPER = `
const fs = require('node:fs');
const args = process.argv.slice(2);
fs.appendFileSync('calls', JSON.stringify(args) + '\\n');
if (fs.existsSync('doom') && args[0] === 'mem' && args.includes('out/shards/1.rfn')) {
  fs.writeSync(1, 'half an answer');
  process.kill(process.ppid, 'SIGKILL');
  process.exit(1);
}
require(${JSON.stringify(MAIN)});`;

const box = new Sandbox({
  'wrapper.cjs': WRAPPER,
  [`${ODD}.fa`]: '>a\nGATTACAGATTACAGGATCCATTTACG\n>b\nTTACATGTAACCGGTTAACCATGCATGCA\n>a\nCCGATTACAT\n',
  'more/rna.fa': '>a~2\nGAUUACAUGUAAUC\n',
  'more/zero.fa': '',
  [`${ODD}.fq`]: '@r\nGATTACATGTAACCGGTA\n+\nIIIIIIIIIIIIIIIIII\n',
});
const inputs = [`${ODD}.fa`, 'more'];
const queries = {
  hits: { command: 'locate', options: ['--both-strands', '--context', '2'], patterns: ['GATTACA', ODD], files: [] },
  matches: { command: 'mem', options: ['--both-strands', '-l', '3'], patterns: [], files: [`${ODD}.fq`] },
};

/** The exit code, and what was asked of `refrain`. */
function snakemake(changes = {}) {
  const resources = Object.fromEntries(['split', 'build', 'search', 'combine'].map((step) => [step, { mem_mb: 500 }]));
  const config = {
    inputs,
    queries,
    resources,
    output: 'out',
    shard_size: '0.04K',
    refrain: [process.execPath, 'wrapper.cjs'],
  };
  box.write('config.json', JSON.stringify({ ...config, ...changes }));
  box.write('calls', '');
  const where = PROFILE ? ['--profile', resolve(PROFILE)] : ['--cores', '2', '--keep-going', '--rerun-incomplete'];
  const args = ['--snakefile', SNAKEFILE, '--configfile', 'config.json', ...where];
  const { status, stderr } = spawnSync('snakemake', args, { cwd: box.folder, encoding: 'utf8' });
  const calls = String(box.read('calls')).split('\n').slice(0, -1);
  return { status, stderr, calls: calls.map((call) => JSON.parse(call)).map(([a, b]) => (a === 'shard' ? b : a)) };
}

function expectAnswersOfOneIndex() {
  expect(box.run(['build', '-o', 'one.rfn', '--force', '--', ...inputs]).status).toBe(0);
  for (const [name, { command, options, patterns, files }] of Object.entries(queries)) {
    const expected = box.out([command, ...options, '--', 'one.rfn', ...patterns, ...files]);
    expect(expected).not.toBe('');
    expect(String(box.read(`out/results/${name}`))).toBe(expected);
  }
  expect(box.out('list out/shards --shards')).toBe(box.out('list one.rfn'));
  expect(box.names()).not.toContain('hacked');
}

describe.skipIf(spawnSync('snakemake', ['--version']).status !== 0)('the workflow', () => {
  it('gives no result for a query whose job was killed', () => {
    box.write('doom', '');
    const { status, stderr } = snakemake();
    expect(status, stderr).toBe(1);
    expect(fs.readdirSync(join(box.folder, 'out/shards')), stderr).toEqual(['0.rfn', '1.rfn']);
    expect(fs.readdirSync(join(box.folder, 'out/results'))).toEqual(['hits']);
  });

  it('then runs only what is missing, and prints what one index would', () => {
    fs.rmSync(join(box.folder, 'doom'));
    const { status, calls, stderr } = snakemake();
    expect({ status, calls }, stderr).toEqual({ status: 0, calls: ['mem', 'combine'] });
    expectAnswersOfOneIndex();
    expect(snakemake()).toMatchObject({ status: 0, calls: [] });
  });

  it('answers anew when the reads change', () => {
    box.write(`${ODD}.fq`, '@s\nCCGATTACAGG\n+\nIIIIIIIIIII\n');
    const { status, calls, stderr } = snakemake();
    expect({ status, calls }, stderr).toEqual({ status: 0, calls: ['mem', 'mem', 'combine'] });
    expectAnswersOfOneIndex();
  });

  it('builds anew when the inputs change, and leaves no old shard', () => {
    box.write(`${ODD}.fa`, '>c\nTGTAATCGG\n');
    const { status, stderr } = snakemake();
    expect(status, stderr).toBe(0);
    expect(fs.readdirSync(join(box.folder, 'out/shards'))).toEqual(['0.rfn']);
    expectAnswersOfOneIndex();
  });

  it('refuses a configuration that it cannot take as meant', () => {
    expect(snakemake({ inputs: [8] })).toMatchObject({ status: 1, stderr: expect.stringMatching(/put quotes/) });
    expect(snakemake({ output: '$(x)' })).toMatchObject({ status: 1, stderr: expect.stringMatching(/output must/) });
  });
});
