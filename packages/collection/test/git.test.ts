import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type Commit, failure, git, NO_SETTINGS, repository, shown, temporaryFolder } from '@refrain/testkit';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { buildFromGit, type GitBuildOptions, openCollection } from '../src/node/index.js';
import { contents } from './support.js';

const root = temporaryFolder();
const REAL_GIT = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();

beforeEach(() => {
  for (const [name, value] of Object.entries(NO_SETTINGS)) vi.stubEnv(name, value);
});
afterEach(() => vi.unstubAllEnvs());

async function indexed(path: string, options: GitBuildOptions = {}) {
  const notices: string[] = [];
  const collection = await buildFromGit(path, { ...options, onNotice: ({ code }) => notices.push(code) });
  const documents = contents(collection);
  return { collection, notices, documents, texts: documents.map(([, text]) => text) };
}

const HISTORY: Commit[] = [
  { files: { a: 'one', 'src/b.ts': 'bee', 'src/copy': 'one' } },
  { files: { a: null, renamed: 'one', 'src/b.ts': 'buzz' } },
  { files: { 'src/b.ts': 'side', 'src/c.md': 'sea' }, branch: 'side', parents: [0] },
  { files: { 'src/b.ts': 'merged', 'src/c.md': 'sea' }, parents: [1, 2] },
  { files: { 'src/b.ts': 'bee' } },
  { files: { open: 'unmerged' }, branch: 'open', parents: [4] },
];
const { path: main, ids } = repository(root, HISTORY);
const documentsOf = (commits: string[]) => [
  [`${commits[0]}:a`, 'one'],
  [`${commits[0]}:src/b.ts`, 'bee'],
  [`${commits[1]}:src/b.ts`, 'buzz'],
  [`${commits[2]}:src/b.ts`, 'side'],
  [`${commits[2]}:src/c.md`, 'sea'],
  [`${commits[3]}:src/b.ts`, 'merged'],
];
const DOCUMENTS = documentsOf(ids);

function clone(...flags: string[]): string {
  const path = fs.mkdtempSync(join(root, 'clone-'));
  git(main, ['config', 'uploadpack.allowFilter', 'true']);
  git(root, ['clone', '--template=', ...flags, pathToFileURL(main).href, path]);
  return path;
}

/** Puts a git on the PATH that runs the shell's `script` when its arguments hold `word`. */
function replaceGit(word: string, script: string): string {
  const folder = fs.mkdtempSync(join(root, 'bin-'));
  const text = `#!/bin/sh\ngit='${REAL_GIT}'\ncase " $* " in *" ${word} "*) ${script};; *) exec "$git" "$@";; esac\n`;
  fs.writeFileSync(join(folder, 'git'), text, { mode: 0o755 });
  vi.stubEnv('PATH', `${folder}:${process.env.PATH}`);
  return folder;
}

describe('the documents', () => {
  it('are the blobs of HEAD, each once, from oldest to newest, with what a merge brings', async () => {
    expect(await indexed(main)).toMatchObject({ documents: DOCUMENTS, notices: [] });
  });

  it('keep odd names and all bytes, as git show gives them', async () => {
    const names = ['a b', 'new\nline', '-dash', ':colon', 'caf\xc3\xa9', '"quo\\ted"\t', '$(x);*'];
    const large = Array.from({ length: 30_000 }, (_, i) => i).join('\0\xff');
    const files = {
      ...Object.fromEntries(names.map((name) => [name, `in ${name}`])),
      empty: '',
      large,
      link: ['120000', 'a b'],
      'marked.txt': '\xef\xbb\xbfa\r\n',
      'genome.fa': '>a\nacgt\n',
      'data.xz': '\xfd7zXZ\0\0',
    };
    const { path } = repository(root, [{ files }, { files: { 'data.xz': '\xfd7zXZ\0\x01' } }]);
    const { documents, notices } = await indexed(path);
    expect(documents).toHaveLength(Object.keys(files).length + 1);
    for (const [name, text] of documents) expect(text, name).toBe(git(path, ['show', name]));
    expect(notices).toEqual(['STILL_COMPRESSED']);
    expect((await indexed(path, { paths: ['-dash', '--all'] })).texts).toEqual(['in -dash']);
  });

  it('get U+FFFD for names that are not UTF-8, and leave out submodules', async () => {
    const files = { '\xfe': 'x', '\xff': 'y', module: ['160000', ids[0]] };
    const made = repository(root, [{ files }, { files: { module: ['160000', ids[1]] } }]);
    const { documents, notices } = await indexed(made.path);
    expect(documents.flat()).toEqual([`${made.ids[0]}:\ufffd`, 'x', `${made.ids[0]}:\ufffd~2`, 'y']);
    expect(notices).toEqual(['NAME_NOT_UTF8', 'NAME_NOT_UTF8', 'SKIPPED', 'RENAMED']);
  });

  it('are unpacked and decoded in another format', async () => {
    const made = repository(root, [{ files: { 'a.gz': shown(gzipSync('\ufeffx\r\ny')), b: 'z' } }]);
    expect((await indexed(made.path, { format: 'text' })).texts).toEqual(['x\r\ny', 'z']);
    expect((await indexed(made.path, { format: 'lines' })).documents[1]).toEqual([`${made.ids[0]}:a.gz:2`, 'y']);
  });

  it('agree with the trees of random histories, whose dates are in no order', async () => {
    const change = fc.option(fc.nat(20).map((word) => `<${word}>`));
    const files = fc.dictionary(fc.constantFrom('a', 'b', 'd/a', 'd/e/f'), change);
    const step = fc.record({ files, time: fc.nat(5), parents: fc.array(fc.nat(), { maxLength: 3 }) });
    const check = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 12 }), async (steps) => {
      const commits = steps.map((commit, i) => {
        return { ...commit, branch: `b${i}`, parents: i ? [...new Set(commit.parents.map((k) => k % i))] : [] };
      });
      const { path } = repository(root, commits);
      const first = new Map<string, string>();
      for (const commit of git(path, ['rev-list', '--branches', '--reverse', '--date-order']).trim().split('\n')) {
        for (const [, blob, name] of git(path, ['ls-tree', '-r', commit]).matchAll(/blob (\w+)\t(.*)/g)) {
          if (!first.has(blob)) first.set(blob, `${commit}:${name}`);
        }
      }
      const { documents } = await indexed(path, { allRefs: true });
      expect(documents.map(([name]) => name)).toEqual([...first.values()]);
    });
    await fc.assert(check, { seed: 8, numRuns: 4 });
  });

  it('come so that the first with a string is from the commit that git log -S finds', async () => {
    const { collection } = await indexed(main);
    for (const word of ['one', 'bee', 'zz', 'e', 'sea', 'side', 'merged']) {
      const log = git(main, ['log', '-m', '-s', '--reverse', '--date-order', '--format=%H', `-S${word}`]);
      const name = collection.name(collection.documentsWith(word).documents[0]);
      expect(name.split(':')[0], word).toBe(log.split('\n')[0]);
    }
  });
});

describe('the choice', () => {
  it.each<[GitBuildOptions, string]>([
    [{ revisions: ['side'] }, 'one bee side sea'],
    [{ revisions: ['main~2', 'side'] }, 'one bee buzz side sea'],
    [{ revisions: ['side..main'] }, 'one buzz merged bee'],
    [{ allRefs: true }, 'one bee buzz side sea merged unmerged'],
    [{ paths: ['*.md', 'renamed'] }, 'one sea'],
    [{ paths: [':!*.ts'] }, 'one sea'],
  ])('%j', async (options, texts) => {
    expect((await indexed(main, options)).texts.join(' ')).toBe(texts);
  });

  it('of a subfolder keeps to it, with names from the root', async () => {
    const folder = join(clone(), 'src');
    const copy = [`${ids[0]}:src/copy`, 'one'];
    expect((await indexed(folder)).documents).toEqual([DOCUMENTS[1], copy, ...DOCUMENTS.slice(2)]);
    expect((await indexed(folder, { paths: [':!b.ts'] })).documents).toEqual([copy, DOCUMENTS[4]]);
    expect((await indexed(folder, { paths: ['c.md'] })).documents).toEqual([DOCUMENTS[4]]);
  });

  it('of nothing gets a notice', async () => {
    expect(await indexed(main, { paths: ['absent'] })).toMatchObject({ documents: [], notices: ['NO_FILES'] });
  });

  it.each(['absent', 'a..b', '', '--all', '--', '--output=x', 'main; true'])('of the revision "%s" fails', (revision) =>
    expect(buildFromGit(main, { revisions: [revision] })).rejects.toMatchObject(failure('BAD_REVISION')),
  );

  it('must be strings', async () => {
    await expect(buildFromGit(main, { paths: 'src' })).rejects.toThrow(TypeError);
    await expect(buildFromGit(main, { revisions: [1] })).rejects.toThrow(TypeError);
  });
});

describe('a repository', () => {
  it('may be bare, a .git folder, detached, or use SHA-256', async () => {
    const detached = clone();
    git(detached, ['checkout', '--detach']);
    for (const path of [clone('--bare'), join(main, '.git'), detached]) {
      expect((await indexed(path)).documents).toEqual(DOCUMENTS);
    }
    const made = repository(root, HISTORY, '--object-format=sha256');
    expect(made.ids[0]).toHaveLength(64);
    expect((await indexed(made.path)).documents).toEqual(documentsOf(made.ids));
  });

  it('may be shallow or empty, with a notice', async () => {
    const { documents, notices } = await indexed(clone('--depth=1'));
    expect(documents.map(([name]) => name)).toEqual(['renamed', 'src/b.ts', 'src/c.md'].map((f) => `${ids[4]}:${f}`));
    expect(notices).toEqual(['SHALLOW']);
    expect(await indexed(repository(root, []).path)).toMatchObject({ documents: [], notices: ['NO_FILES'] });
  });

  it("is read alike whatever the user's settings and environment", async () => {
    const [settings, order, ran] = ['settings', 'order', 'ran'].map((name) => join(root, name));
    fs.writeFileSync(order, 'src/c*\n');
    fs.writeFileSync(
      settings,
      `[color]\nui=always\n[core]\nquotepath=true\nabbrev=5\nautocrlf=true\nfsmonitor=touch ${ran}\n` +
        `[diff]\nrenames=copies\norderFile=${order}\nrelative=true\nnoprefix=true\nexternal=false\n` +
        '[log]\nshowSignature=true\nshowRoot=false\nfollow=true\ndecorate=full\ndiffMerges=off\n' +
        '[format]\npretty=oneline\n[i18n]\nlogOutputEncoding=UTF-16\n',
    );
    const other = join(repository(root, []).path, '.git');
    const variables = { GIT_DIR: other, GIT_OBJECT_DIRECTORY: join(other, 'objects'), GIT_LITERAL_PATHSPECS: '1' };
    for (const [name, value] of Object.entries({ ...variables, GIT_CONFIG_GLOBAL: settings })) vi.stubEnv(name, value);
    expect((await indexed(clone(), { paths: ['*'] })).documents).toEqual(DOCUMENTS);
    expect(fs.existsSync(ran)).toBe(false);
  });

  it.each(['blob:none', 'tree:0'])('cloned with the filter %s is refused, and nothing is fetched', async (filter) => {
    const path = clone('--bare', `--filter=${filter}`);
    const before = fs.readdirSync(join(path, 'objects/pack'));
    await expect(buildFromGit(path)).rejects.toMatchObject(failure('MISSING_OBJECT'));
    // As a git does that is older than this variable.
    replaceGit('-C', 'unset GIT_NO_LAZY_FETCH; exec "$git" "$@"');
    await expect(buildFromGit(path)).rejects.toMatchObject(failure('MISSING_OBJECT'));
    expect(fs.readdirSync(join(path, 'objects/pack'))).toEqual(before);
  });

  it.each(['main:src/c.md', 'main:src', 'side', 'main'])('that has lost %s is refused', async (name) => {
    const { path } = repository(root, HISTORY);
    const id = git(path, ['rev-parse', name]).trim();
    fs.rmSync(join(path, '.git/objects', id.slice(0, 2), id.slice(2)));
    await expect(buildFromGit(path)).rejects.toThrow(/cannot read the history/);
  });

  it('with a damaged branch is not taken for an empty one', async () => {
    const { path } = repository(root, HISTORY);
    fs.writeFileSync(join(path, '.git/refs/heads/main'), '');
    await expect(buildFromGit(path)).rejects.toMatchObject(failure('GIT_FAILED'));
  });

  it('must be one, and git must be there', async () => {
    await expect(buildFromGit(root)).rejects.toMatchObject(failure('NOT_A_REPOSITORY'));
    await expect(buildFromGit(join(root, 'absent'))).rejects.toMatchObject(failure('CANNOT_READ'));
    await expect(buildFromGit('')).rejects.toMatchObject(failure('CANNOT_READ'));
    vi.stubEnv('PATH', root);
    await expect(buildFromGit(main)).rejects.toMatchObject(failure('NO_GIT', /not on the PATH/));
  });
});

describe('a build', () => {
  it("saves its output, but never over one of git's files", async () => {
    const output = join(root, 'saved.rfn');
    await buildFromGit(main, { output });
    expect(contents(openCollection(output))).toEqual(DOCUMENTS);
    await expect(buildFromGit(main, { output })).rejects.toMatchObject(failure('OUTPUT_EXISTS'));
    const own = { output: join(main, '.git/HEAD'), force: true };
    await expect(buildFromGit(main, own)).rejects.toMatchObject(failure('OUTPUT_IS_INPUT'));
  });

  it.each([
    ['--reverse', '"$git" "$@" | head -n 2; kill -9 $$'],
    ['diff-tree', '"$git" "$@" | head -c 300; exit 1'],
    ['diff-tree', 'head -n 2 | "$git" "$@"'],
    ['--batch-check', 'exit 0'],
    ['--batch', '"$git" "$@" | head -c 50'],
    ['--batch', '"$git" "$@" | head -n 4; kill -9 $$'],
    ['--batch', '"$git" "$@"; exit 1'],
  ])('fails, and writes nothing, if git %s does: %s', async (word, script) => {
    replaceGit(word, script);
    const output = join(root, 'never.rfn');
    await expect(buildFromGit(main, { output })).rejects.toMatchObject(failure('GIT_FAILED'));
    expect(fs.existsSync(output)).toBe(false);
  });

  it('stops at an abort, and ends a git that hangs', async () => {
    const reason = new Error('enough');
    await expect(buildFromGit(main, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const folder = replaceGit('--batch', 'echo $$ > "$0.pid"; "$git" "$@" | head -n 2; exec sleep 600');
    const control = new AbortController();
    const onProgress = ({ phase }) => phase === 'reading' && setTimeout(() => control.abort(reason));
    await expect(buildFromGit(main, { signal: control.signal, onProgress })).rejects.toBe(reason);
    expect(fs.existsSync(`/proc/${Number(fs.readFileSync(join(folder, 'git.pid')))}`)).toBe(false);
  });
});
