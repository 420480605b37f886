// The memory limits that the platform reports. Browsers report none. This file imports nothing, so it loads in them
// too.

interface Host {
  readonly platform?: string;
  readonly memoryUsage?: { rss?(): number };
  constrainedMemory?(): number | undefined;
  getBuiltinModule?(name: 'fs'): { readFileSync(path: string, encoding: 'latin1'): string };
  getBuiltinModule?(name: 'os'): { totalmem(): number };
}

/** How much more memory one limit allows. */
export interface Room {
  readonly bytes: number;
  /** Names the limit in an error message, after the words "is left". */
  readonly source: string;
}

/** Memory reserved for the JavaScript engine, which crashes if its own heap cannot grow. */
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

/** How much memory the process holds, or 0 where the platform does not report it. */
export function residentBytes(): number {
  return attempt(() => host().memoryUsage?.rss?.()) || 0;
}

/**
 * The machine's available memory. Outside Linux the figure for free memory omits the reclaimable file cache, so the
 * installed memory is used instead.
 */
function machineRoom(): number {
  const available = procBytes('meminfo', 'MemAvailable:') + procBytes('meminfo', 'SwapFree:');
  if (!Number.isNaN(available) || 'Deno' in globalThis) return available;
  return attempt(() => host().getBuiltinModule?.('os').totalmem()) - residentBytes();
}

/**
 * Every limit that the platform reports. A container's own figure for used memory is ignored, since it includes the
 * file cache.
 */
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

/** Forces a garbage collection by asking for an impossible allocation: an engine collects before it refuses one. */
export function collectGarbage(): void {
  attempt(() => new ArrayBuffer(2 ** 52).byteLength);
}
