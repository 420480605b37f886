// Running code that may never end, or ask for all memory.
import { createContext, Script } from 'node:vm';

const BUFFER_TYPES = [
  'ArrayBuffer',
  'Int8Array',
  'Uint8Array',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float64Array',
] as const;

/** Thrown in place of an allocation. */
class HugeAllocation extends Error {
  override readonly name = 'HugeAllocation';
}

/** Thrown in place of the result of work that was stopped. */
class Hang extends Error {
  override readonly name = 'Hang';
}

let mostBytes = Number.POSITIVE_INFINITY;

const ORIGINALS = Object.fromEntries(BUFFER_TYPES.map((name) => [name, globalThis[name]]));

const WATCHED = Object.fromEntries(
  Object.entries(ORIGINALS).map(([name, type]) => {
    const elementBytes = 'BYTES_PER_ELEMENT' in type ? type.BYTES_PER_ELEMENT : 1;
    const construct = (_: unknown, parameters: unknown[]) => {
      const bytes = typeof parameters[0] === 'number' ? parameters[0] * elementBytes : 0;
      if (bytes > mostBytes) throw new HugeAllocation(`a ${name} of ${bytes} bytes`);
      return Reflect.construct(type, parameters);
    };
    return [name, new Proxy(type, { construct })];
  }),
);

/**
 * Arrays made through another array's `constructor` escape the watch, so total memory is checked too, with this
 * allowance for garbage.
 */
const GARBAGE_BYTES = 2 ** 27;

/** Runs `work`, in which any buffer or typed array of more than `bytes` is a `HugeAllocation`. */
export function withinBytes<T>(bytes: number, work: () => T): T {
  const before = process.memoryUsage().arrayBuffers;
  mostBytes = bytes;
  Object.assign(globalThis, WATCHED);
  try {
    const result = work();
    const grown = process.memoryUsage().arrayBuffers - before;
    if (grown > bytes + GARBAGE_BYTES) throw new HugeAllocation(`${grown} bytes in all`);
    return result;
  } finally {
    Object.assign(globalThis, ORIGINALS);
  }
}

const CALL = new Script('work()');
const context = createContext({});

/**
 * Runs `work`, and throws `Hang` once a run of it has had `milliseconds` of processor time. The timer counts waiting
 * too, so on a busy machine `work` is started again with a longer one.
 */
export function withinTime<T>(milliseconds: number, work: () => T): T {
  context.work = work;
  for (let timeout = Math.ceil(1.25 * milliseconds); ; timeout *= 2) {
    const before = process.cpuUsage();
    try {
      return CALL.runInContext(context, { timeout });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      const { user, system } = process.cpuUsage(before);
      if (user + system >= 1000 * milliseconds) throw new Hang(`no end within ${milliseconds} ms`);
    }
  }
}
