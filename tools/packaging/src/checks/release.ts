// Takes the steps of docs/releases.md in a clone of the last commit, with a registry on loopback in the place of npm's.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { tryCommand } from '../command.js';
import { tryLibraries } from '../consumer.js';
import type { Publication } from '../registry.js';
import { newProject, run, step } from '../shell.js';
import { entriesOf, type Package, ROOT, readManifest, readPackages, SCOPE } from '../workspace.js';

const idOf = ({ manifest }: Package) => `${manifest.name}@${manifest.version}`;

function changesetsIn(root: string): string[] {
  return readdirSync(join(root, '.changeset')).filter((name) => name.endsWith('.md'));
}

/** Runs `pnpm release:version`, and gives the packages whose version has moved. */
function setVersions(clone: string): Package[] {
  const before = readPackages(clone).map(idOf);
  run(clone, ['pnpm', 'release:version']);
  deepStrictEqual(changesetsIn(clone), []);
  const moved = readPackages(clone).filter((one) => !before.includes(idOf(one)));
  for (const { name, manifest } of moved) {
    ok(readFileSync(join(clone, 'packages', name, 'CHANGELOG.md'), 'utf8').includes(`## ${manifest.version}\n`), name);
  }
  run(clone, ['pnpm', 'install', '--frozen-lockfile']);
  const written = moved.flatMap(({ name }) => [`packages/${name}/CHANGELOG.md`, `packages/${name}/package.json`]);
  run(clone, ['pnpm', 'exec', 'biome', 'ci', 'package.json', ...written]);
  return moved;
}

/** The registry at `url`, which writes what it is sent to `log`. */
function clientOf(url: string, log: string, scratch: string) {
  // These settings replace the user's own, so neither another registry nor a real token can come into play.
  const settings = join(scratch, 'rehearsal.npmrc');
  const lines = [`registry=${url}`, `@refrain:registry=${url}`, `${url.replace('http:', '')}:_authToken=rehearsal`];
  writeFileSync(settings, lines.join('\n'));
  const variables = {
    NPM_CONFIG_USERCONFIG: settings,
    NPM_CONFIG_REGISTRY: url,
    npm_config_userconfig: settings,
    npm_config_registry: url,
    npm_config_noproxy: '127.0.0.1',
    npm_config_prefer_offline: 'false',
    npm_config_update_notifier: 'false',
    npm_config_audit: 'false',
  };
  return {
    /** Publishes, and checks that just the `expected` packages were sent, each as public. */
    publish(clone: string, expected: readonly Package[]): void {
      for (const program of ['pnpm', 'npm']) {
        for (const key of ['registry', '@refrain:registry']) {
          strictEqual(run(clone, [program, 'config', 'get', key], variables).trim(), url, `${program}'s ${key}`);
        }
      }
      writeFileSync(log, '');
      run(clone, ['pnpm', '--recursive', 'publish', '--no-git-checks', '--registry', url], variables);
      const sent = readFileSync(log, 'utf8').match(/.+/g) ?? [];
      deepStrictEqual(
        sent
          .map((line): Publication => JSON.parse(line))
          .map(({ id, access }) => `${id} ${access}`)
          .sort(),
        expected.map((one) => `${idOf(one)} public`).sort(),
      );
    },
    install(project: string, id: string): void {
      run(project, ['npm', 'install', id], variables);
    },
  };
}

/** Installs what `pnpm tarballs NAMES` packs, by the command that it prints. */
function installTarballs(clone: string, project: string, names: readonly string[]): string {
  const command = run(clone, ['pnpm', '--silent', 'tarballs', ...names]).match(/^npm install .*/m)?.[0];
  ok(command, 'no command to install was printed');
  run(newProject(project), ['bash', '-ec', command]);
  return project;
}

function rehearse(scratch: string, registry: ReturnType<typeof clientOf>): void {
  const clone = join(scratch, 'release');
  run(scratch, ['git', 'clone', ROOT, clone]);
  run(clone, ['pnpm', 'install', '--frozen-lockfile']);
  if (changesetsIn(clone).length > 0) {
    step('the changesets set versions, and write changelogs', () => ok(setVersions(clone).length > 0));
  }
  const packages = readPackages(clone);

  step('one command packs a layer with all that it needs, and nothing else', () => {
    const project = installTarballs(clone, join(scratch, 'layer'), ['wavelet']);
    deepStrictEqual(readdirSync(join(project, 'node_modules', SCOPE)), [
      'bitvectors',
      'core',
      'predecessor',
      'wavelet',
    ]);
    tryLibraries(project, [`${SCOPE}wavelet`]);
  });

  step('the tarballs of all packages install together', () => {
    const project = installTarballs(clone, join(scratch, 'released'), []);
    const { version } = readManifest(join(clone, 'packages/cli'));
    strictEqual(readManifest(clone).version, version);
    strictEqual(run(project, [join(project, 'node_modules/.bin/refrain'), '--version']), `${version}\n`);
    tryCommand(project);
    tryLibraries(
      project,
      packages.flatMap(entriesOf).map((entry) => SCOPE + entry),
    );
  });

  step('publishing sends every package and no other, with public access', () => registry.publish(clone, packages));

  step('a new feature of core is released alone, and the published layers above take it', () => {
    writeFileSync(join(clone, '.changeset/alone.md'), `---\n'${SCOPE}core': minor\n---\n\nA feature.\n`);
    const moved = setVersions(clone);
    deepStrictEqual(
      moved.map(({ name }) => name),
      ['core'],
    );
    registry.publish(clone, moved);

    const project = newProject(join(scratch, 'from-registry'));
    registry.install(project, `${SCOPE}wavelet`);
    const cores: { version: string }[] = JSON.parse(run(project, ['npm', 'query', `[name="${SCOPE}core"]`]));
    deepStrictEqual(
      cores.map(({ version }) => version),
      [moved[0].manifest.version],
    );
    tryLibraries(project, [`${SCOPE}wavelet`]);
  });
}

/** A release of all that has a changeset would work, and so would a release of one package after it. */
export async function rehearseRelease(scratch: string): Promise<void> {
  const log = join(scratch, 'published.jsonl');
  const worker = new Worker(join(ROOT, 'tools/packaging/dist/registry.js'), { workerData: log });
  try {
    const [url] = await once(worker, 'message');
    rehearse(scratch, clientOf(url, log, scratch));
  } finally {
    await worker.terminate();
  }
}
