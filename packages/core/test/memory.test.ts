import { afterEach, expect, it, vi } from 'vitest';
import { checkLimit, hasMemory, integerArray, symbolArray, withinMemory, withRoom } from '../src/toolkit/index.js';

const MIB = 2 ** 20;

const refusal = (message) =>
  expect.objectContaining({ name: 'LimitError', code: 'OUT_OF_MEMORY', message: expect.stringMatching(message) });

/** Pretends to be a Linux process that holds 100 MiB, with the given room in MiB. */
function pretend({ available = 9000, swap = 0, container = 0, space = 'unlimited', data = 'unlimited' } = {}) {
  const inBytes = (limit) => (limit === 'unlimited' ? limit : limit * MIB);
  const tables = {
    '/proc/meminfo': `MemFree: 1 kB\nMemAvailable:   ${available * 1024} kB\nSwapFree:  ${swap * 1024} kB\n`,
    '/proc/self/limits': `Max data size  ${inBytes(data)}  unlimited\nMax address space  ${inBytes(space)}  unlimited\n`,
    '/proc/self/status': `VmSize:\t ${700 * 1024} kB\nVmData:\t ${200 * 1024} kB\n`,
  };
  vi.stubGlobal('process', {
    ...process,
    platform: 'linux',
    memoryUsage: { rss: () => 100 * MIB },
    constrainedMemory: () => container * MIB,
    getBuiltinModule: () => ({ readFileSync: (path) => tables[path] }),
  });
}

afterEach(() => vi.unstubAllGlobals());

const sort = (mebibytes, control = {}) =>
  withinMemory(control, { task: 'sorting', bytes: mebibytes * MIB, remedy: 'sort less' }, () => 'sorted');

it.each([
  [{ available: 348, swap: 200 }, 'on this machine'],
  [{ container: 648 }, "under the container's memory limit"],
  [{ space: 1248 }, 'under the limit on address space (ulimit -v)'],
  [{ data: 748 }, 'under the limit on data (ulimit -d)'],
])('names the bound in %o, which only Infinity lifts', (room, source) => {
  pretend(room);
  expect(sort(500)).toBe('sorted');
  const message = `sorting needs 501 MiB more, but 500 MiB is left ${source}; allow more memory, or sort less`;
  expect(() => sort(501)).toThrow(message);
  expect(() => sort(501, { memoryLimit: 2 ** 40 })).toThrow(message);
  expect(sort(501, { memoryLimit: Number.POSITIVE_INFINITY })).toBe('sorted');
});

it('counts what the process holds against memoryLimit, or only the need where that is not told', () => {
  const control = { memoryLimit: 150 * MIB };
  pretend();
  expect(sort(50, control)).toBe('sorted');
  expect(() => sort(51, control)).toThrow(refusal('50 MiB is left under the memory limit of 150 MiB'));
  vi.stubGlobal('process', undefined);
  const outcomes = [sort(150, control), sort(2 ** 20), withinMemory(control, { task: '' }, () => hasMemory(151 * MIB))];
  vi.unstubAllGlobals();
  expect(outcomes).toEqual(['sorted', 'sorted', false]);
  expect(() => sort(1, { memoryLimit: '2G' })).toThrow(TypeError);
});

it.each([() => integerArray(4 * MIB, 0), () => symbolArray(16 * MIB, 1), () => withRoom(new Uint16Array(0), 8 * MIB)])(
  'checks large arrays within a step, by the limit and remedy around it, and not outside',
  (allocate) => {
    pretend();
    const inner = () => withinMemory({}, { task: 'growing' }, allocate);
    expect(() => withinMemory({ memoryLimit: 110 * MIB }, { task: 'building', remedy: 'wait' }, inner)).toThrow(
      refusal(/^growing needs 16 MiB more.* or wait$/),
    );
    pretend({ available: 1 });
    expect(allocate().byteLength).toBe(16 * MIB);
  },
);

it("turns the engine's refusal of an array into a LimitError, and no other error", () => {
  expect(() => withinMemory({}, { task: 'sorting' }, () => new ArrayBuffer(2 ** 52))).toThrow(refusal('engine'));
  expect(() => withinMemory({}, { task: 'sorting' }, () => new ArrayBuffer(-1))).toThrow(RangeError);
});

it('gives the way round a fixed limit', () => {
  expect(() => checkLimit('a text', 3, 2, 'cut it')).toThrow('a text is limited to 2, but would be 3; cut it');
});
