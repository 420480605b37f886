import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Contestant, peer } from './contestants.js';
import { log } from './log.js';

/** One of our C++ programs in `drivers/`, which puts a system library behind the peer protocol. */
export interface Driver {
  name: string;
  source: string;
  libraries: readonly string[];
  debianPackages: string;
}

const SOURCES = fileURLToPath(new URL('../drivers', import.meta.url));
const CACHE = fileURLToPath(new URL('../node_modules/.cache/drivers', import.meta.url));
const HEADERS = ['protocol.hpp', 'structure.hpp'];
const FLAGS = ['-std=c++17', '-O3', '-march=native', '-DNDEBUG'];

/** A driver that needs sdsl alone. */
export function sdslDriver(what: string, source: string): Driver {
  return { name: `sdsl's ${what}`, source, libraries: ['sdsl'], debianPackages: 'libsdsl-dev' };
}

/** Compiles a driver unless the cache has it. Gives no contestant, and a notice, where it does not compile. */
export function compileDriver(driver: Driver): Contestant[] {
  const compiler = process.env.CXX || 'c++';
  const source = join(SOURCES, driver.source);
  const args = [...FLAGS, source, ...driver.libraries.map((library) => `-l${library}`)];
  const key = createHash('sha256')
    .update(JSON.stringify([compiler, args, cpus()[0]?.model]))
    .update(readFileSync(source))
    .update(HEADERS.map((header) => readFileSync(join(SOURCES, header), 'utf8')).join(''))
    .digest('hex');
  const program = join(CACHE, `${driver.source}-${key.slice(0, 16)}`);
  if (!existsSync(program)) {
    log(`compiling the driver for ${driver.name}`);
    mkdirSync(CACHE, { recursive: true });
    const draft = `${program}.${process.pid}`;
    const { error, status, stderr } = spawnSync(compiler, [...args, '-o', draft], { encoding: 'utf8' });
    if (status !== 0) {
      const cause = error?.message ?? /^.*(error|cannot find).*$/m.exec(stderr)?.[0] ?? `${compiler} failed`;
      log(`skipping ${driver.name}, which needs a C++ compiler and ${driver.debianPackages}: ${cause}`);
      return [];
    }
    renameSync(draft, program);
  }
  return [peer(driver.name, program)];
}
