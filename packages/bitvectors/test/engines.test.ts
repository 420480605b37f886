// The built package in processes of its own, as loading and freeing WebAssembly are matters of a whole process.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

function run(before, after, ...flags) {
  const program = `${before}; const { BitVector } = await import('@refrain/bitvectors');
    const large = () => BitVector.fromPositions(2 ** 23, [5]);
    const positions = new Uint32Array(8192).fill(6);
    ${after}`;
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', stdio: 'pipe' };
  return JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', program], options));
}

/** Counts the objects of a WebAssembly class in `made`. The one page that checksums have is no bitvector's. */
const counting = (name) =>
  `let made = 0; WebAssembly.${name} = class extends WebAssembly.${name} { constructor(a) { super(a); if (a.initial !== 1) made++; } }`;

it('compiles nothing on import, and then once', () => {
  const after = `const bits = large(); const atFirst = made;
    bits.rank1Many(positions); large().rank1Many(positions); console.log([atFirst, made]);`;
  expect(run(counting('Module'), after)).toEqual([0, 1]);
});

it.each([
  ['missing', 'delete globalThis.WebAssembly'],
  ['forbidden', 'WebAssembly.Module = class { constructor() { throw new WebAssembly.CompileError("policy"); } }'],
])('answers where WebAssembly is %s', (_, before) => {
  const after = `const all = [large(), BitVector.fromPositions(9, [5])];
    console.log(all.flatMap((bits) => [bits.rank1Many(positions)[0], bits.select1Many(new Uint32Array(8192))[0]]));`;
  expect(run(before, after)).toEqual([1, 5, 1, 5]);
});

it('caps the memories of large bitvectors, and frees them', () => {
  const after = `const bytes = large().toBytes();
    const round = () => {
      const all = Array.from({ length: 260 }, () => BitVector.fromBytes(bytes));
      return all.filter((bits) => bits.rank1Many(positions)[0] === 1).length;
    };
    const first = [round(), made];
    for (let turn = 0; turn < 5; turn++) { gc(); await new Promise((done) => setTimeout(done, 10)); }
    console.log([...first, round(), made]);`;
  expect(run(counting('Memory'), after, '--expose-gc')).toEqual([260, 256, 260, 512]);
});
