// Links an entry point that only loads, ahead of time. A user's bundler keeps every method of a class that is used, so
// `MoveBwt.fromRecord` would bring `MoveBwt.from` and all that builds a move table. This bundles the entry with the
// source of the layers below, cuts out the methods that it cannot call and the kernels, and shortens private names.
//
// An entry so linked has no WebAssembly memory, so `@refrain/core` remains the only owner of that in a program.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import ts from 'typescript';

/**
 * Methods of the structures inside an index that no query calls. The BWTs keep the rest of `IndexBwt`, since a locator or
 * extractor of one's own may call any of it.
 */
const UNUSED_METHODS = Object.values({
  bitvectors: ['rank1Many', 'select1Many', 'rank0', 'select0', 'nextZero', 'previousOne', 'successor'],
  wavelet: ['quantile', 'rangeCount', 'distinct', 'topK', 'rankRange', 'rankCodeRange', 'decoded', 'countNear'],
  rlbwt: ['searchBetween', 'footholdNear', 'fillAll', 'verify', 'equals'],
  // A locator need not have this one, which only speeds up building from an index.
  'r-index': ['runSamples'],
}).flat();

/** What the layers get for `core/src/wasm/memory.ts`: every table is told to fall back to JavaScript. */
const NO_MEMORY = `
  import { fallBack } from './memory.ts';
  export * from './memory.ts';
  const REASON = 'the entries that only load have no WebAssembly kernels';
  export const TableMemory = { of() {} };
  export const memoryFor = () => REASON;
  export const kernelFault = (error) => error;
  export class KernelModule {
    place = (_tables, _lengths, options) => (options.engine === 'javascript' ? 'the option engine asked for it' : fallBack(REASON, options));
    beside() {}
  }`;

/** The kernels and their memory are a fifth of an entry, and the fallbacks give the same answers. */
const WITHOUT_KERNELS: Plugin = {
  name: 'without-kernels',
  setup({ onResolve, onLoad }) {
    const namespace = 'no-memory';
    onResolve({ filter: /\/memory\.js$/ }, ({ path, resolveDir }) => {
      const file = resolve(resolveDir, path);
      return /core.src.wasm.memory\.js$/.test(file) ? { path: file, namespace } : undefined;
    });
    onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: NO_MEMORY, resolveDir: dirname(path) }));
    onLoad({ filter: /kernels\.wasm\.js$/ }, () => ({ contents: `export const KERNELS = '';` }));
    onLoad({ filter: /bitvectors.src.batch\.ts$/ }, () => ({
      contents: `export const BatchKernels = { place: () => 'the option engine asked for it' };`,
    }));
  },
};

function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

const parse = (name: string, code: string) => ts.createSourceFile(name, code, ts.ScriptTarget.ES2022, true);

/** esbuild writes a class as `var X = class _X {…}`, and calls it `_X` inside. */
const className = (node: ts.Node): string => node.getText().replace(/^_/, '');
const ownerOf = (method: ts.MethodDeclaration) => className((method.parent.parent as ts.VariableDeclaration).name);
const isStatic = (method: ts.MethodDeclaration) => (ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static) > 0;

/** The value of `NAME = 2 ** 17`, and of any other constant that is made of numbers alone. */
function constantValue({ name, initializer }: ts.VariableDeclaration): number | undefined {
  if (!initializer || !/^[A-Z][A-Z\d_]*$/.test(name.getText())) return undefined;
  const isArithmetic = (node: ts.Node) =>
    ts.isNumericLiteral(node) ||
    ts.isBinaryExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    (ts.isBinaryExpression(node.parent) && node.parent.operatorToken === node);
  return descendants(initializer).every(isArithmetic) ? runInNewContext(initializer.getText()) : undefined;
}

async function bundle(options: BuildOptions): Promise<{ code: string; sources: string[] }> {
  const { outputFiles, metafile, warnings } = await build({
    ...options,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    conditions: ['refrain-source'],
    metafile: true,
    write: false,
  });
  if (warnings.length > 0) throw new Error(`linking gave a warning: ${warnings[0].text}`);
  return { code: outputFiles[0].text, sources: Object.keys(metafile.inputs).filter((path) => path.endsWith('.ts')) };
}

/**
 * Cuts out unused methods and inlines constants, until none are left: esbuild then drops what only those methods called,
 * which may leave further ones unused. `dropped` collects the names of the methods.
 */
async function prune(code: string, dropped = new Set<string>()): Promise<string> {
  const file = parse('linked.js', code);
  const nodes = descendants(file);
  const uses = nodes
    .filter(ts.isPropertyAccessExpression)
    .map(({ expression, name }) => [className(expression), name.text]);
  const named = new Set(uses.map((use) => use.join('.')));
  const exported = nodes.filter(ts.isExportSpecifier).map((one) => (one.propertyName ?? one.name).text);
  const methods = nodes.filter(ts.isMethodDeclaration).filter(({ parent }) => ts.isClassExpression(parent));

  const cuts: ts.Node[] = methods.filter((method) => {
    const [owner, name] = [ownerOf(method), method.name.getText()];
    // A record's kind picks the class, so `fromRecord` is called without naming one.
    const isUsed = isStatic(method)
      ? name === 'fromRecord' || exported.includes(owner) || named.has(`${owner}.${name}`)
      : !UNUSED_METHODS.includes(name);
    if (!isUsed) dropped.add(name);
    return !isUsed;
  });
  const define: Record<string, string> = {};
  for (const statement of file.statements.filter(ts.isVariableStatement)) {
    const [declaration, ...others] = statement.declarationList.declarations;
    const value = others.length === 0 ? constantValue(declaration) : undefined;
    if (value === undefined) continue;
    define[declaration.name.getText()] = String(value);
    cuts.push(statement);
  }
  if (cuts.length > 0) {
    const contents = cuts
      .sort((a, b) => b.pos - a.pos)
      .reduce((text, { pos, end }) => text.slice(0, pos) + text.slice(end), code);
    return prune((await bundle({ stdin: { contents }, define })).code, dropped);
  }

  // `type.from` may mean a method that is gone, unless `type` is the runtime's or a class that still has it.
  const builtIn = nodes
    .filter(ts.isNewExpression)
    .filter(({ expression }) => expression.getText() in globalThis)
    .map((made) => (ts.isVariableDeclaration(made.parent) ? made.parent.name : made).getText());
  for (const [owner, name] of uses) {
    if (!dropped.has(name) || owner in globalThis || builtIn.includes(owner)) continue;
    if (methods.some((method) => ownerOf(method) === owner && method.name.getText() === name)) continue;
    throw new Error(`${owner}.${name} may be a method that link-entry.ts has cut out`);
  }
  return code;
}

/** The names that are `private` wherever `sources` declare them, and that `code` uses on nothing but `this`. */
function privateNames(sources: readonly string[], code: string): string[] {
  const hidden = new Set<string>();
  const visible = new Set<string>();
  for (const node of sources.flatMap((path) => descendants(parse(path, readFileSync(path, 'utf8'))))) {
    if (!(ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent)) || !node.name) continue;
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ? hidden : visible).add(node.name.getText());
  }
  const isThis = (node?: ts.Node) => node?.kind === ts.SyntaxKind.ThisKeyword;
  for (const node of descendants(parse('linked.js', code))) {
    if (ts.isPropertyAccessExpression(node) && !isThis(node.expression)) visible.add(node.name.text);
    if (ts.isBindingElement(node) && !isThis(node.parent.parent.initializer)) {
      visible.add((node.propertyName ?? node.name).getText());
    }
    // The key of an object may be stored in a file.
    if (ts.isObjectLiteralExpression(node)) for (const { name } of node.properties) visible.add(name?.getText() ?? '');
    if (ts.isStringLiteral(node)) visible.add(node.text);
  }
  return [...hidden].filter((name) => !visible.has(name));
}

async function link(entry: string): Promise<string> {
  const { code, sources } = await bundle({ entryPoints: [entry], plugins: [WITHOUT_KERNELS] });
  const contents = await prune(code);
  const mangleProps = new RegExp(`^(${privateNames(sources, contents).join('|')})$`);
  return (await bundle({ stdin: { contents }, mangleProps })).code;
}

/** Makes the build take `entry` as one linked file. Its declarations still come from the source. */
export function linkEntry(entry: string): Plugin {
  const path = resolve(entry);
  let linked: Promise<string> | undefined;
  return {
    name: 'link-entry',
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, async (file) => {
        if (file.path !== path) return undefined;
        linked ??= link(path);
        return { contents: await linked, loader: 'js' };
      });
    },
  };
}
