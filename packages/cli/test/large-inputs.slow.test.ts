// A line of 300 MB and a million tiny documents are ordinary input.
import fs from 'node:fs';
import { join } from 'node:path';
import { upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { rows, Sandbox } from './sandbox.js';

const box = new Sandbox();

/** The output of a command, however long. */
function printed(args: string): Buffer {
  const stdout = fs.openSync(join(box.folder, 'printed'), 'w');
  const { status, err } = box.run(args, { stdout });
  fs.closeSync(stdout);
  expect({ status, err }).toEqual({ status: 0, err: '' });
  return box.read('printed');
}

function expectPrinted(args: string, ...parts: (string | Buffer)[]): void {
  const expected = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  expect(printed(args).equals(expected), args).toBe(true);
}

function write(name: string, ...parts: (string | Buffer)[]): string {
  box.write(name, '');
  for (const part of parts) fs.appendFileSync(join(box.folder, name), part);
  return name;
}

describe('a line of 300 MB', () => {
  const LENGTH = 300_000_000;
  const unit = Buffer.from(
    upTo(10_000)
      .map((i) => 'ACGT'[Math.floor(1e4 * Math.abs(Math.sin(i))) % 4])
      .join(''),
  );
  const line = Buffer.alloc(LENGTH, unit);
  line.write('NEEDLE', LENGTH - 10);

  const FILES = {
    fasta: () => write('f', '>f\n', line, '\n'),
    fastq: () => write('f', '@f\n', line, '\n+\n', Buffer.alloc(LENGTH, '@')),
    text: () => write('f', line),
    lines: () => write('f', line, '\n'),
    bytes: () => write('f', line),
  };

  it.each(Object.keys(FILES))('is indexed and searched as %s', (format) => {
    box.build(`${FILES[format]()} --format ${format} -o ${format}.rfn --memory-limit 1G`);
    const name = format === 'lines' ? 'f:1' : 'f';
    expectPrinted(`list ${format}.rfn`, rows(`${name} ${LENGTH}`));
    expectPrinted(`locate ${format}.rfn NEEDLE`, rows(`${name} ${LENGTH - 10} ${LENGTH - 4} NEEDLE 0 +`));
    expectPrinted(`docs ${format}.rfn NEEDLE`, rows(`${name} NEEDLE 1`));
  });

  it('is read back, shown, added to and verified', () => {
    expectPrinted('extract text.rfn', line);
    expect(printed('extract fasta.rfn').length).toBe(3 + LENGTH + LENGTH / 60);
    expectPrinted('locate text.rfn NEEDLE --lines', 'f:1:…', line.subarray(-1010), '\n');
    expect(box.run(`add fasta.rfn ${write('more.fa', '>g\nNEEDLE\n')}`).status).toBe(0);
    expectPrinted('count fasta.rfn NEEDLE', rows('NEEDLE 2'));
    expectPrinted('verify fasta.rfn', 'fasta.rfn: OK\n');
  });

  it('is a pattern and a read', () => {
    expectPrinted(`count text.rfn -f ${FILES.lines()}`, line, '\t1\n');
    expectPrinted(`locate fastq.rfn -f ${FILES.fastq()} --threads 2`, rows(`f 0 ${LENGTH} f 0 +`));
    expectPrinted(`mem fastq.rfn ${FILES.fasta()}`, rows(`f 0 ${LENGTH} 1`));
  });

  it('may be one letter', () => {
    box.build(`${write('gap.fa', '>gap\n', Buffer.alloc(LENGTH, 'N'))} -o gap.rfn`);
    expectPrinted('count gap.rfn NNN', rows(`NNN ${LENGTH - 2}`));
  });
});

describe('a million documents', () => {
  const COUNT = 1_000_000;
  const textOf = (i: number) => ['GATTACA', 'TTAC', 'G', 'CCGG'][i % 4];
  const each = (lineOf: (i: number) => string) => upTo(COUNT).map(lineOf).join('');
  const withTtac = (lineOf: (i: number) => string) => each((i) => (i % 4 < 2 ? lineOf(i) : ''));

  it.each([
    ['fasta', (i) => `>r${i}\n${textOf(i)}\n`, (i) => `r${i}`],
    ['fastq', (i) => `@same\n${textOf(i)}\n+\n${textOf(i)}\n`, (i) => (i ? `same~${i + 1}` : 'same')],
    ['lines', (i) => `${textOf(i)}\n`, (i) => `many:${i + 1}`],
  ])('are indexed, searched and read back as %s', (format, recordOf, nameOf) => {
    box.build(`${write('many', each(recordOf))} --format ${format} -o many.rfn --force --memory-limit 500M`);
    expectPrinted(
      'list many.rfn',
      each((i) => `${nameOf(i)}\t${textOf(i).length}\n`),
    );
    expectPrinted(
      'docs many.rfn TTAC',
      withTtac((i) => `${nameOf(i)}\tTTAC\t1\n`),
    );
    expectPrinted(
      'extract many.rfn',
      each((i) => `${format === 'lines' ? '' : `>${nameOf(i)}\n`}${textOf(i)}\n`),
    );
    write('hits.bed', printed('locate many.rfn TTAC'));
    expect(String(printed('extract many.rfn --bed hits.bed')).match(/^TTAC$/gm)).toHaveLength(COUNT / 2);
    expect(String(printed('mem many.rfn many -l 1')).match(/\t0\t7\t250000\n/g)).toHaveLength(COUNT / 4);
    expect(box.run('add many.rfn many').status).toBe(0);
    expectPrinted('count many.rfn TTAC', rows(`TTAC ${COUNT}`));
    expectPrinted('verify many.rfn', 'many.rfn: OK\n');
  });

  it('may be the files of a folder', () => {
    // Links, since a million files would take a block of the disk each.
    for (let i = 0; i < COUNT; i++) {
      const path = `tree/${Math.floor(i / 1000)}/${i}`;
      if (i % 1000 < 4) box.write(path, textOf(i));
      else
        fs.linkSync(
          join(box.folder, `tree/${Math.floor(i / 1000)}/${i - (i % 1000) + (i % 4)}`),
          join(box.folder, path),
        );
    }
    box.build('tree -o tree.rfn');
    expectPrinted('count tree.rfn TTAC', rows(`TTAC ${COUNT / 2}`));
    expectPrinted('extract tree.rfn tree/999/999999', 'CCGG');
  });
});
