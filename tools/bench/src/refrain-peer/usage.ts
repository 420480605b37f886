import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** User and system time since the process started, the compiler's and collector's threads included. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Peak resident memory. On Linux `maxRSS` starts from the parent's peak, so /proc comes first. */
export function peakBytes(): number {
  const peak = existsSync(STATUS) ? /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8')) : null;
  return 1024 * (peak ? Number(peak[1]) : process.resourceUsage().maxRSS);
}
