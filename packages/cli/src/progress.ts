import type { NoticeOptions } from '@refrain/collection';
import { formatDuration, formatNumber } from '@refrain/collection/report';
import type { BuildControl, Progress } from '@refrain/core';
import type { SingleBar } from 'cli-progress';
import { onNotice } from './messages.js';

const REDRAW_MS = 100;

/** A phase must have run this long before its rate says anything about the time left. */
const MIN_ESTIMATE_MS = 300;

const BAR_CELLS = 24;

/** One line for the present phase, or its count if it has no total. */
function describe({ phase, done, total }: Progress, elapsedMs: number): string {
  if (total === undefined) return `${phase}: ${formatNumber(done)}`;
  const share = total > 0 ? Math.min(1, done / total) : 1;
  const bar = '='.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  const left =
    elapsedMs >= MIN_ESTIMATE_MS && share > 0 ? `, ${formatDuration((elapsedMs * (1 / share - 1)) / 1000)} left` : '';
  return `${phase} [${bar}] ${Math.floor(100 * share)}%${left}`;
}

/** Draws from inside the reports, since no timer fires while a build computes. */
class ProgressLine {
  private phase = '';
  private phaseStart = 0;
  private drawnAt = 0;

  constructor(private readonly bar: SingleBar) {}

  show(progress: Progress): void {
    const now = performance.now();
    if (progress.phase !== this.phase) {
      this.phase = progress.phase;
      this.phaseStart = now;
    } else if (now - this.drawnAt < REDRAW_MS) {
      return;
    }
    this.drawnAt = now;
    const payload = { line: describe(progress, now - this.phaseStart) };
    if (this.bar.isActive) this.bar.update(payload);
    else this.bar.start(1, 0, payload);
    this.bar.render();
  }

  /** Wipes the line, until the next report. */
  clear(): void {
    this.bar.stop();
  }
}

/** Runs `work` with a progress bar if standard error is a terminal, and prints its notices. */
export async function withProgress<T>(work: (control: BuildControl & NoticeOptions) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work({ onNotice });
  const { SingleBar } = await import('cli-progress');
  // The cursor and line wrapping are left alone: a signal may end the process with no chance to restore them.
  const line = new ProgressLine(
    new SingleBar({ format: (_options, _params, payload) => payload.line, clearOnComplete: true, linewrap: true }),
  );
  try {
    return await work({
      onProgress: (progress) => line.show(progress),
      onNotice(notice) {
        line.clear();
        onNotice(notice);
      },
    });
  } finally {
    line.clear();
  }
}
