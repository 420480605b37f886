import { git, NO_SETTINGS, repository, temporaryFolder } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { rows, Sandbox } from './sandbox.js';

const root = temporaryFolder();
const { path, ids } = repository(root, [
  { files: { 'z.js': 'let a;\n', notes: 'nothing' } },
  { files: { 'z.js': 'let a;\nlet debounce;\n' } },
  { files: { 'z.js': 'let a;\n', 'a.js': 'debounce();\n' } },
  { files: { notes: 'unmerged' }, branch: 'side', parents: [0] },
]);
const box = new Sandbox();
const withPath = (PATH?: string) => ({
  preload: `Object.assign(process.env, ${JSON.stringify({ ...NO_SETTINGS, PATH })});`,
});

it('finds where a string first appeared, as git log -S does', () => {
  expect(box.build(`--git ${path} -o all`, withPath(process.env.PATH))).toMatch(/^Built all from bytes: 4 documents/);
  const [first] = box.out('locate all debounce --lines').split('\n');
  const [commit] = git(path, ['log', '--reverse', '--format=%H', '-S', 'debounce']).split('\n');
  expect(first).toBe(`${commit}:z.js:2:let debounce;`);
  expect(box.out('docs all debounce')).toBe(rows(`${commit}:z.js debounce 1`, `${ids[2]}:a.js debounce 1`));
});

it('takes revisions and paths', () => {
  box.build(`--git ${path} --rev main~2 --all-refs --path notes --path a.js -o some`, withPath(process.env.PATH));
  expect(box.out('list some')).toBe(rows(`${ids[0]}:notes 7`, `${ids[2]}:a.js 12`, `${ids[3]}:notes 8`));
});

it('refuses bad usage, and says what to do without git', () => {
  box.refuses(`build --git ${path} src -o x`, 2, /--path/);
  box.refuses('build src --rev main -o x', 2, /need --git/);
  const { status, err } = box.run(`build --git ${path} -o x`, withPath(root));
  expect({ status, err }).toEqual({ status: 1, err: expect.stringMatching(/not on the PATH\nInstall git/) });
});
