// The built package in processes of its own, as loading and freeing WebAssembly are matters of a whole process.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

function run(before, after, ...flags) {
  const program = `${before}; const { BitVector } = await import('@refrain/bitvectors');
    const large = (engine) => BitVector.fromPositions(2 ** 23, [5], { engine });
    const positions = new Uint32Array(8192).fill(6);
    const print = (value) => console.log(JSON.stringify(value));
    ${after}`;
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', stdio: 'pipe' };
  return JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', program], options));
}

it('compiles nothing on import or in a query, and once for all bitvectors', () => {
  const counting =
    'let made = 0; WebAssembly.Module = class extends WebAssembly.Module { constructor(a) { super(a); made++; } }';
  const after = `const counts = [made]; const bits = large(); counts.push(made);
    bits.rank1Many(positions); large().rank1Many(positions); print([...counts, made]);`;
  expect(run(counting, after)).toEqual([0, 1, 1]);
});

it.each([
  ['missing', 'delete globalThis.WebAssembly', /is missing/],
  [
    'forbidden',
    'WebAssembly.Module = class { constructor() { throw new WebAssembly.CompileError("policy"); } }',
    /policy/,
  ],
  [
    'out of memory',
    'WebAssembly.Memory = class { constructor() { throw new RangeError("no memory"); } }',
    /address space/,
  ],
])('answers where WebAssembly is %s, says why, and refuses if it was asked for', (_, before, reason) => {
  const after = `const all = [large(), BitVector.fromPositions(9, [5]), BitVector.fromBytes(large().toBytes())];
    const answers = all.flatMap((bits) => [bits.rank1Many(positions)[0], bits.select1Many(new Uint32Array(8192))[0]]);
    try { large('webassembly'); } catch ({ code }) { print([answers, all[2].engine, all[2].engineReason, code]); }`;
  expect(run(before, after)).toEqual([
    [1, 5, 1, 5, 1, 5],
    'javascript',
    expect.stringMatching(reason),
    'NO_WEBASSEMBLY',
  ]);
});

it('leaves the program address space for a memory, asks for no more once refused, and goes on when some are freed', () => {
  // A system with room for five memories at a time.
  const before = `let asked = 0, live = 0; WebAssembly.Memory = class extends WebAssembly.Memory { constructor(a) {
    asked++; if (live >= 5) throw new RangeError('no room'); super(a); if (a.initial > 0) live++; } }`;
  const after = `const round = () => Array.from({ length: 8 }, () => large()).filter((bits) => bits.engine === 'webassembly').length;
    const first = [round(), asked];
    for (let turn = 0; turn < 5; turn++) { gc(); await new Promise((done) => setTimeout(done, 10)); }
    live = 0;
    print([...first, round()]);`;
  expect(run(before, after, '--expose-gc')).toEqual([4, 10, 4]);
});
