// Compiles a package's AssemblyScript, assembly/index.ts, into src/kernels.wasm.js, which exports it in hexadecimal.
// That gzips a sixth smaller than base64, which writes the same bytes in three ways.
// That file is not committed: the build and the tests make it, and src/kernels.wasm.d.ts gives tsc its type.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Kernels have no runtime and no data of their own, so all of the imported memory belongs to the caller. */
const OPTIONS = [
  '-O3',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
  '--maximumMemory',
  '65536',
  '--noAssert',
  '--use',
  'abort=',
  '--enable',
  'simd',
];

/** Changes whenever the output may. */
function fingerprint(folder: string): string {
  const compiler: { version: string } = createRequire(join(folder, 'package.json'))('assemblyscript/package.json');
  const hash = createHash('sha256').update([compiler.version, ...OPTIONS].join(' '));
  for (const name of readdirSync(join(folder, 'assembly')).sort())
    hash.update(readFileSync(join(folder, 'assembly', name)));
  return hash.digest('hex');
}

/** Brings the kernels of the package in the absolute `folder` up to date, if it has any. */
export async function compileKernels(folder: string): Promise<void> {
  if (!existsSync(join(folder, 'assembly/index.ts'))) return;
  const target = join(folder, 'src/kernels.wasm.js');
  const header = `// Compiled from assembly/index.ts to hexadecimal: ${fingerprint(folder)}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;

  const { main } = await import('assemblyscript/asc');
  let binary = Buffer.alloc(0);
  const { error, stderr } = await main(
    ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...OPTIONS],
    {
      writeFile(name, contents) {
        if (name.endsWith('.wasm')) binary = Buffer.from(contents);
      },
    },
  );
  if (error) throw new Error(`the kernels in ${folder} do not compile:\n${stderr.toString()}`, { cause: error });
  // A build and a test run may do this at once, and neither must read half a file.
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, `${header}export const KERNELS = '${binary.toString('hex')}';\n`);
  renameSync(draft, target);
}

/** Vitest's global setup: the kernels of every package. */
export async function setup({ config }: { config: { root: string } }): Promise<void> {
  const packages = join(config.root, 'packages');
  for (const name of readdirSync(packages)) await compileKernels(join(packages, name));
}
