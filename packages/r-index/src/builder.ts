import { RunsBuilder } from '@refrain/construction';
import type { Text } from '@refrain/core';
import { checkOptions, type RIndexOptions } from './options.js';
import { RIndex } from './r-index.js';

/**
 * Builds an `RIndex` of a text that arrives in chunks. A repetitive text is never whole in memory.
 *
 * @example
 * const builder = new RIndexBuilder({ preset: 'compact' });
 * for await (const chunk of stream) builder.append(chunk);
 * const index = builder.finish();
 */
export class RIndexBuilder {
  private readonly runs: RunsBuilder;

  constructor(private readonly options: RIndexOptions = {}) {
    checkOptions(options);
    this.runs = new RunsBuilder(options);
  }

  /** How many symbols have been appended. */
  get length(): number {
    return this.runs.length;
  }

  /** Adds to the text, which gets the widest kind of array among its chunks. The chunk may be reused afterwards. */
  append(chunk: Text): this {
    this.runs.append(chunk);
    return this;
  }

  /** Ends the build. The builder cannot be used again. */
  finish(): RIndex {
    return RIndex.fromRuns(this.runs.finish(), this.options);
  }
}
