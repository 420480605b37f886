import { spawnSync } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { COLOURS, forTerminal, TerminalFilter } from '../src/terminal.js';
import { AS_TERMINAL, MAIN, Sandbox } from './sandbox.js';

const NAME = 'a\x1b[32m\u009b\x7f\u202eb';
const SHOWN = 'a\\x1b[32m\\x9b\\x7f\\u202eb';
const TEXT = Buffer.concat([Buffer.from(`x\t${NAME}\r\né`), Buffer.of(0x9b, 0xe2)]);

const box = new Sandbox({ [NAME]: TEXT });
beforeAll(() => void box.build(`${NAME} --format bytes -o index`));

it('writes out every control character but tab and newline, and nothing else', () => {
  const bidi = [0x61c, 0x200e, 0x200f, 0x202a, 0x202b, 0x202c, 0x202d, 0x202e, 0x2066, 0x2067, 0x2068, 0x2069];
  const all = Array.from({ length: 0x3000 }, (_, code) => code);
  const changed = all.filter((code) => forTerminal(String.fromCharCode(code)) !== String.fromCharCode(code));
  expect(changed).toEqual([...all.slice(0, 9), ...all.slice(11, 0x20), ...all.slice(0x7f, 0xa0), ...bidi]);
});

it('gives the same however the bytes are cut, and lets only its own colours through', () => {
  for (let cut = 0; cut <= TEXT.length; cut++) {
    const filter = new TerminalFilter(false);
    const shown = filter.push(TEXT.subarray(0, cut)) + filter.push(TEXT.subarray(cut)) + filter.end();
    expect(shown).toBe(`x\t${SHOWN}\\r\né\ufffd\ufffd`);
  }
  expect(new TerminalFilter(true).push(Buffer.from(`${COLOURS.hit}\x1b[8m`))).toBe(`${COLOURS.hit}\\x1b[8m`);
});

it('shows a document on a terminal, and gives its bytes to a pipe', () => {
  expect(box.run('extract index').bytes).toEqual(TEXT);
  const preload = `${AS_TERMINAL} process.env.LANG = 'de_DE.ISO-8859-1';`;
  expect(box.out('extract index', { preload })).toBe(`x\t${SHOWN}\\r\n\\u00e9\\ufffd\\ufffd`);
});

it('keeps the meaning of JSON', () => {
  const line = box.out('list index --json', { preload: AS_TERMINAL });
  expect(line).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(line).document).toBe(NAME);
});

const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');

it.runIf(hasScript)('sends nothing raw to a real terminal', () => {
  const commands = ['extract index', 'locate index x --lines', 'count index "$NAME"', 'verify "no $NAME"'];
  const line = commands.map((command) => `"$NODE" "$MAIN" ${command}`).join(';');
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN, NAME, NO_COLOR: '1' };
  const shown = String(spawnSync('script', ['-qc', line, '/dev/null'], { cwd: box.folder, env }).stdout);
  expect(shown.split(SHOWN)).toHaveLength(6);
  expect(shown.replaceAll('\r\n', '')).not.toMatch(/[^\P{Cc}\t]|\p{Bidi_Control}/u);
});
