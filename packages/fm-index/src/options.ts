import type { MemoryControl, RecordReader } from '@refrain/core';
import { checkChoice, checkInteger, fromNewerRelease } from '@refrain/core/toolkit';

/** The ways in which an `FmIndex` can be made. They give the same answers; the README compares them. */
export const STRATEGIES = [
  'classic',
  'psi',
  'hashed-lf',
  'select',
  'blind',
  'weiner',
  'constant-step',
  'constant-access',
] as const;

export type Strategy = (typeof STRATEGIES)[number];

export const MAX_SAMPLING = 2 ** 20;

export interface FmIndexOptions extends MemoryControl {
  /** `classic` by default, which is the fastest on DNA and on bytes. */
  readonly strategy?: Strategy;
  /** The row of every s-th position is kept, so `locate` takes under s steps an occurrence. 32 by default. */
  readonly sampling?: number;
  /**
   * The BWT is cut into contexts of this many symbols, which compresses it towards H_k. `auto` takes the order from 0
   * to 8 that promises the least space. It is the default except for `classic`, which is faster at 0, and for `psi`,
   * which needs no contexts.
   */
  readonly order?: number | 'auto';
}

export interface Settings extends Required<Omit<FmIndexOptions, keyof MemoryControl>> {
  readonly control: MemoryControl;
}

/** `options` with their defaults. @throws RangeError or TypeError if one is invalid. */
export function settingsOf(options: FmIndexOptions, strategies: readonly Strategy[]): Settings {
  const { strategy = 'classic', sampling = 32, order = strategy === 'classic' ? 0 : 'auto' } = options;
  checkChoice('strategy', strategy, strategies);
  checkInteger('sampling', sampling, 1, MAX_SAMPLING);
  if (order !== 'auto') checkInteger("order, unless it is 'auto',", order);
  if (order !== 'auto' && order > 0 && strategy === 'psi') throw new RangeError('psi has no contexts: leave out order');
  const { onProgress, signal, memoryLimit } = options;
  return { strategy, sampling, order, control: { onProgress, signal, memoryLimit } };
}

/** The strategy that `record` names. @throws FormatError unless it is one of `known`. */
export function readStrategy(record: RecordReader, known: readonly Strategy[]): Strategy {
  const strategy = record.string('strategy') as Strategy;
  if (known.includes(strategy)) return strategy;
  throw fromNewerRelease(`strategy ${JSON.stringify(strategy)}`);
}
