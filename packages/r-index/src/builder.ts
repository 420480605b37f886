import { RunsBuilder } from '@refrain/construction';
import type { Text } from '@refrain/core';
import { describeValue, type Job, withinMemory } from '@refrain/core/toolkit';
import { checkOptions, isBounded, MOVE_BWT, type PartsSource, type RIndexOptions } from './build-parts.js';
import { appendTexts, joinRuns, pieceOfRuns, spareSymbols } from './join.js';
import { WALK_PART } from './locators/walk-text.js';
import { RIndex } from './r-index.js';

/**
 * Builds an `RIndex` of a text that arrives in chunks. A repetitive text is never whole in memory.
 *
 * @example
 * const builder = new RIndexBuilder({ preset: 'compact' });
 * for (const chunk of ['abra', 'cad', 'abra']) builder.append(chunk);
 * builder.finish().count('abra'); // 2
 */
export class RIndexBuilder {
  /** The steps that a build may hand to a `WorkerPool` of `@refrain/core/toolkit`, for its workers to find by name. */
  static get jobs(): readonly Job<never, unknown>[] {
    return [...RunsBuilder.jobs, MOVE_BWT, WALK_PART];
  }

  /** The text is that of these indexes, and then what `runs` was given. */
  private readonly indexes: RIndex[] = [];
  private indexedLength = 0;
  private readonly runs: RunsBuilder;
  private readonly isBounded: boolean;

  constructor(private readonly options: RIndexOptions = {}) {
    this.isBounded = isBounded(checkOptions(options));
    this.runs = new RunsBuilder(options);
  }

  /** How many symbols have been appended. */
  get length(): number {
    return this.indexedLength + this.runs.length;
  }

  /** Adds to the text, which gets the widest kind of array among its chunks. The chunk may be reused afterwards. */
  append(chunk: Text): this {
    this.runs.append(chunk);
    return this;
  }

  /**
   * Adds the text of `index`. If that comes first, is repetitive and is far longer than the rest, the build
   * merges runs, in time that follows r and that rest. Otherwise, and for `small` and `auto`, it restores the text. The result is the same, and
   * has the parts that this builder's options ask for, whatever those of `index` are.
   * @example
   * new RIndexBuilder().appendIndex(RIndex.from('abra')).append('cadabra').finish().count('abra'); // 2
   */
  appendIndex(index: RIndex): this {
    if (!(index instanceof RIndex)) throw new TypeError(`index must be an RIndex, but is ${describeValue(index)}`);
    // Even with no symbols, it has a kind of array.
    this.runs.append(index.extract(0, 0));
    // Merging lists all runs, which a build in bounded memory must not.
    const mayMerge =
      !this.isBounded && this.runs.length === 0 && (this.indexes.length > 0 || spareSymbols(index, 0) > 0);
    if (mayMerge) {
      this.indexes.push(index);
      this.indexedLength += index.length;
    } else {
      appendTexts(this.runs, [index], this.options);
    }
    return this;
  }

  /** Ends the build. The builder cannot be used again. */
  finish(): RIndex {
    return RIndex.fromRuns(this.finishRuns(), this.options);
  }

  private finishRuns(): PartsSource {
    if (this.isBounded) return this.runs.finishBounded();
    const last = this.runs.finish();
    const [first, ...others] = this.indexes.splice(0);
    if (!first) return last;
    return withinMemory(this.options, { task: 'joining the indexes' }, () =>
      joinRuns(first, [...others, pieceOfRuns(last)], this.options),
    );
  }
}
