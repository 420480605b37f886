import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Collection, placeShards, summarizeShard } from '@refrain/collection';
import { describe, expect, it } from 'vitest';
import { AS_TERMINAL, Sandbox } from './sandbox.js';

const genomes = [
  { a: 'GATTACAGGATCC', b: 'TTACATGTAACC' },
  { a: 'CAUGUAAUCGG', 'a~2': 'GGATCCGATTACAT' },
].map((shard) => Object.entries(shard).map(([name, text]) => ({ name, text })));
const indexOf = (documents, format = 'fasta') => Collection.from(documents, { format });
const shards = genomes.map((documents) => indexOf(documents));
const places = placeShards(shards.map(summarizeShard));

const box = new Sandbox({
  one: indexOf(genomes.flat()).toBytes(),
  'set/9.rfn': shards[0].toBytes(),
  'set/10.rfn': shards[1].toBytes(),
  place0: JSON.stringify(places[0]),
  place1: JSON.stringify(places[1]),
  words: indexOf([{ name: 'w\x1b', text: 'red\nfox' }], 'text').toBytes(),
  many: indexOf([{ name: 'm', text: 'A'.repeat(400_000) }]).toBytes(),
  reads: Buffer.from(`${'GATTACATGTAACCG\nCCGATTACATG\n'.repeat(20)}GG\xffAT\\CC\n`, 'latin1'),
  'g.fa': '>a\nGATTACA\n>b\nTTACAT\n',
});

const QUERIES = [
  'count INDEX GATTACA -f reads --both-strands --json',
  'locate INDEX GATTACA CC --both-strands --context 2',
  'docs INDEX GATT CC --all',
  'ms INDEX reads',
  'mem INDEX reads -l 3 --both-strands --positions 9',
];
const on = (index, query) => query.replace('INDEX', index);

describe.each(QUERIES)('%s', (query) => {
  it('prints the same from shards on threads, and from their shares', () => {
    const { status, bytes, err } = box.run(on('one', query));
    expect({ status, printed: bytes.length > 0 }).toEqual({ status: 0, printed: true });
    expect(box.run(on('set --shards --threads 2', query))).toMatchObject({ status, bytes, err });
    box.write('0.share', box.run(on('set/9.rfn --place place0', query)).bytes);
    box.write('1.share', box.run(on('set/10.rfn --place place1', query)).bytes);
    expect(box.run('shard combine 1.share 0.share')).toMatchObject({ status, bytes });
  });
});

describe('shards', () => {
  it('are listed, extracted and verified', () => {
    expect(box.out('list set/9.rfn --shard set/10.rfn')).toBe('a\t13\nb\t12\na~3\t11\na~2\t14\n');
    expect(box.out('extract set --shards a~3:1-3')).toBe('>a~3:1-3\nCAU\n');
    expect(box.out('verify set --shards')).toBe('set/9.rfn: OK\nset/10.rfn: OK\n');
    box.refuses('count one A --shard words', 1, /words is text, but one is fasta.*\nSearch them apart/);
  });

  it('are split, summarized and placed', () => {
    expect(box.out('shard split g.fa --size 0.005K --pieces p')).toBe('["p/0-0.fa"]\n["p/0-1.fa"]\n');
    box.write('summary0', box.out('shard summarize set/9.rfn'));
    box.write('summary1', JSON.stringify(summarizeShard(shards[1])));
    expect(
      box
        .out('shard place summary0 summary1')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual(places);
    box.refuses('count one A --place place0', 1, /another shard/);
    box.refuses('count set/9.rfn A --place summary0', 1, /only a summary/);
  });

  it('share a limit, and are combined only when all are there and whole', () => {
    const first = box.write('0.share', box.out('locate set/9.rfn CC --limit 3 --place place0'));
    const whole = box.out('locate set/10.rfn CC --limit 3 --place place1 --threads 2');
    expect(box.out(`shard combine ${first} ${box.write('1.share', whole)}`)).toBe(box.out('locate one CC'));
    box.write('fewer', String(box.read(first)).replace('"limit":3', '"limit":1'));
    box.write('other', whole.replace('"limit":3', '"limit":1'));
    expect(box.out('shard combine fewer other')).toBe('a\t11\t13\tCC\t0\t+\n');
    box.write('typed', String(box.read(first)).replace('"limit":3', '"limit":3,"starts":true'));
    box.write('swapped', whole.replace('"limit":3', '"starts":true,"limit":3'));
    expect(box.out('shard combine typed swapped')).toBe(box.out('locate one CC'));
    box.refuses('shard combine 0.share', 1, /one of 2 shares/);
    box.refuses('shard combine 0.share 0.share', 1, /same shard/);
    box.refuses('shard combine 0.share other', 1, /another query/);
    box.refuses(`shard combine 0.share ${box.write('cut', whole.slice(0, -4))}`, 1, /cut is cut short/);
  });
});

describe('threads', () => {
  it('print for a terminal as one does', () => {
    const options = { preload: `if ((await import('node:worker_threads')).isMainThread) ${AS_TERMINAL}` };
    const expected = box.out('locate words o --lines', options);
    expect(expected).toContain('w\\x1b');
    expect(box.out('locate words o --lines --threads 2', options)).toBe(expected);
  });

  it('fail as one does', () => {
    box.refuses('mem words g.fa --both-strands --threads 2', 1, /only DNA and RNA.*\nLeave out --both-strands/);
    box.refuses(`ms one ${box.write('bad.fa', `${'>a\nAC\n'.repeat(99)}A>\n`)} --threads 2`, 1, /bad.fa:199/);
    box.refuses('count one A --threads 0', 2, /from 1 to/);
  });

  it('end quietly when the output is closed, though the input is not', async () => {
    const child = box.start('locate many -f - --threads 2');
    child.stdin.on('error', () => undefined).write(`${'A\n'.repeat(3)}${'\n'.repeat(70_000)}`);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const [err, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect({ status, err }).toEqual({ status: 0, err: '' });
  });
});
