// The reader's own files, as the examples name them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Collection } from '@refrain/collection';
import { randomText } from '@refrain/testkit';

const GENOME = `${Array.from(randomText(200, 4, 1), (symbol) => 'ACGT'[symbol % 4]).join('')}GATTACA`;
const FASTA = `>MN908947.3\n${GENOME}\n`;
const INDEX = Collection.from([{ name: 'MN908947.3', text: GENOME }], { format: 'fasta' }).toBytes();

const FILES = {
  'genomes.fa.gz': gzipSync(FASTA),
  'new.fa.gz': gzipSync(FASTA),
  'primers.fa.gz': gzipSync('>forward\nGATTACA\n'),
  'reads.fq.gz': gzipSync(`@read\n${GENOME.slice(50, 100)}\n+\n${'I'.repeat(50)}\n`),
  'genomes.txt': GENOME,
  'genomes.rfn': INDEX,
  '2023.rfn': INDEX,
  '2024.rfn': INDEX,
};

function write(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

function commitSource(cwd) {
  write(join(cwd, 'src/timers.js'), 'export function debounce() {}\n');
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  for (const command of [['init'], ['add', '.'], ['commit', '-m', 'Add timers']]) {
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...command], { cwd, stdio: 'pipe' });
  }
}

/** A new folder in `parent` with the files that `code` reads, but not those that it writes. */
export function folderFor(code, parent) {
  const folder = mkdtempSync(join(parent, 'example-'));
  for (const [name, contents] of Object.entries(FILES)) {
    const isWritten = code.includes(`output: '${name}'`) || code.includes(`-o ${name}`);
    if (code.includes(name) && !isWritten) write(join(folder, name), contents);
  }
  if (code.includes("'genomes'")) write(join(folder, 'genomes/first.fa'), FASTA);
  if (code.includes('buildFromGit')) commitSource(folder);
  return folder;
}
