// What the platform tells of its memory. Browsers tell nothing. Nothing is imported, so this loads in any of them.

interface Host {
  readonly platform?: string;
  readonly memoryUsage?: { rss?(): number };
  constrainedMemory?(): number | undefined;
  getBuiltinModule?(name: 'fs'): { readFileSync(path: string, encoding: 'latin1'): string };
  getBuiltinModule?(name: 'os'): { totalmem(): number };
}

/** A bound on further memory. */
export interface Room {
  readonly bytes: number;
  /** What sets it, in words that follow "is left". */
  readonly source: string;
}

/** Left for the engine, which crashes if its own heap cannot grow. */
const ENGINE_BYTES = 48 * 2 ** 20;

function host(): Host {
  return (globalThis as { process?: Host }).process ?? {};
}

/** What `ask` answers, or NaN where the platform lacks or forbids it. */
function attempt(ask: () => number | undefined): number {
  try {
    return ask() ?? Number.NaN;
  } catch {
    return Number.NaN;
  }
}

/** The bytes that follow `label` in one of Linux's tables under /proc. */
function procBytes(table: string, label: string): number {
  return attempt(() => {
    // Deno would stop to ask its user for permission.
    if (host().platform !== 'linux' || 'Deno' in globalThis) return undefined;
    const text = host().getBuiltinModule?.('fs').readFileSync(`/proc/${table}`, 'latin1');
    const found = text?.match(new RegExp(`^${label}\\s+(\\d+)( kB)?`, 'm'));
    return found ? Number(found[1]) * (found[2] ? 1024 : 1) : undefined;
  });
}

/** How much memory the process holds, or 0 where that is not told. */
export function residentBytes(): number {
  return attempt(() => host().memoryUsage?.rss?.()) || 0;
}

/** Elsewhere than on Linux, the count of free memory leaves out the file cache, so all that is installed counts. */
function machineRoom(): number {
  const available = procBytes('meminfo', 'MemAvailable:') + procBytes('meminfo', 'SwapFree:');
  if (!Number.isNaN(available) || 'Deno' in globalThis) return available;
  return attempt(() => host().getBuiltinModule?.('os').totalmem()) - residentBytes();
}

/** Every bound that the platform tells. A container's own count of use is passed over: it includes the file cache. */
export function platformRooms(): Room[] {
  const container = attempt(() => host().constrainedMemory?.() || undefined);
  const underUlimit = (limit: string, used: string) => procBytes('self/limits', limit) - procBytes('self/status', used);
  return [
    { bytes: machineRoom(), source: 'on this machine' },
    { bytes: container - residentBytes(), source: "under the container's memory limit" },
    { bytes: underUlimit('Max address space', 'VmSize:'), source: 'under the limit on address space (ulimit -v)' },
    { bytes: underUlimit('Max data size', 'VmData:'), source: 'under the limit on data (ulimit -d)' },
  ]
    .filter(({ bytes }) => !Number.isNaN(bytes))
    .map(({ bytes, source }) => ({ bytes: bytes - ENGINE_BYTES, source }));
}

/** Has unused arrays freed. An engine collects all its garbage before it refuses an allocation, as it must this one. */
export function collectGarbage(): void {
  attempt(() => new ArrayBuffer(2 ** 52).byteLength);
}
