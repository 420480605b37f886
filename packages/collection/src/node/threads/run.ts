import {
  type Input,
  type Pattern,
  type PatternBlock,
  type PatternOptions,
  readPatternBlocks,
  resumePatterns,
} from '@refrain/formats';
import type { Work } from './protocol.js';
import { type Submit, Task } from './task.js';

type Pulled<W> = Promise<IteratorResult<W, unknown>>;

const ignore = () => undefined;

function bytesOf(work: Work): number {
  return 'bytes' in work ? work.bytes.length : work.patterns.reduce((sum, { text }) => sum + text.length + 1, 0);
}

/**
 * Copies bytes to shared memory, where they stay for the next `slots` − 1 calls. A message then need not copy them, and
 * the main thread allocates nothing.
 */
function sharedRing(slots: number): (bytes: Uint8Array) => Uint8Array {
  const buffers: SharedArrayBuffer[] = [];
  let calls = 0;
  return (bytes) => {
    const slot = calls++ % slots;
    if ((buffers[slot]?.byteLength ?? 0) < bytes.length) buffers[slot] = new SharedArrayBuffer(2 * bytes.length);
    const kept = new Uint8Array(buffers[slot], 0, bytes.length);
    kept.set(bytes);
    return kept;
  };
}

/** The blocks that were `pulled` already, and then the `rest`. */
async function* remaining(
  pulled: readonly Pulled<PatternBlock>[],
  rest: AsyncIterable<PatternBlock>,
): AsyncGenerator<PatternBlock> {
  for (const next of pulled) {
    const { done, value } = await next;
    if (!done) yield value;
  }
  yield* rest;
}

/** The time that a task should take: long beside its messages, but short enough that its output can wait for the reader. */
const TASK_MILLISECONDS = 20;
const FIRST_TASK_BYTES = 64;
const MAX_TASK_BYTES = 2 ** 20;

/** A task is at most this many times as large as the tasks whose rate has been measured. */
const MAX_GROWTH = 4;

/** Each new measurement multiplies the weight of the earlier ones by this. */
const DECAY = 0.75;

/** A query may take a microsecond or a minute, so the size of a task follows the rate of the last few. */
class BatchSize {
  /** How many bytes of patterns the next task should have. */
  taskBytes = FIRST_TASK_BYTES;
  private bytes = 0;
  private milliseconds = 0;

  record(bytes: number, milliseconds: number): void {
    this.bytes = DECAY * this.bytes + bytes;
    this.milliseconds = DECAY * this.milliseconds + milliseconds;
    const growth = Math.min(MAX_GROWTH, TASK_MILLISECONDS / this.milliseconds);
    this.taskBytes = Math.min(MAX_TASK_BYTES, Math.ceil(this.bytes * growth));
  }
}

/** Divides patterns into tasks, keeps a few of those ahead of the reader, and gives their pieces in order. */
export class Run {
  private readonly batchSize = new BatchSize();
  private patterns = 0;
  private lines = 0;

  constructor(
    private readonly submit: Submit,
    private readonly tasksAhead: number,
  ) {}

  async *ofPatterns(
    batches: Iterable<readonly Pattern[]> | AsyncIterable<readonly Pattern[]>,
  ): AsyncGenerator<unknown> {
    const works = this.divided(batches);
    try {
      yield* this.inOrder(works);
    } finally {
      works.return(undefined).catch(ignore);
    }
  }

  /** The workers parse the file. From the first block that one cannot parse alone, this thread does, and so says why. */
  async *ofFile(input: Input, options: PatternOptions): AsyncGenerator<unknown> {
    const blocks = readPatternBlocks(input, {
      ...options,
      blockBytes: () => this.batchSize.taskBytes,
      copy: sharedRing(this.tasksAhead),
    });
    try {
      const unanswered = yield* this.inOrder(blocks);
      const before = { lines: this.lines, patterns: this.patterns };
      yield* this.ofPatterns(resumePatterns(remaining(unanswered, blocks), before, options));
    } finally {
      // Not awaited: it comes after the reads ahead, which may be waiting for a pipe.
      blocks.return(undefined).catch(ignore);
    }
  }

  private async *divided(
    batches: Iterable<readonly Pattern[]> | AsyncIterable<readonly Pattern[]>,
  ): AsyncGenerator<Work> {
    for await (const batch of batches) {
      for (let next = 0; next < batch.length; ) {
        const patterns: Pattern[] = [];
        for (let bytes = 0; next < batch.length && bytes < this.batchSize.taskBytes; next++) {
          // Cloning a view would copy all of its buffer.
          patterns.push({ ...batch[next], text: new Uint8Array(batch[next].text) });
          bytes += batch[next].text.length + 1;
        }
        yield { patterns };
      }
    }
  }

  /** Answers `works` up to their end or a block that cannot be parsed alone, and returns what it pulled from there on. */
  private async *inOrder<W extends Work>(works: AsyncIterator<W>): AsyncGenerator<unknown, Pulled<W>[]> {
    const ahead: { pulled: Pulled<W>; task: Promise<Task | undefined> }[] = [];
    let stopped = false;
    try {
      for (; ; ahead.shift()) {
        while (ahead.length < this.tasksAhead) {
          const pulled = works.next();
          const task = pulled.then(({ done, value }) => (done || stopped ? undefined : new Task(this.submit, value)));
          task.catch(ignore);
          ahead.push({ pulled, task });
        }
        const task = await ahead[0].task;
        const outcome = task && (yield* task.pieces());
        if (!outcome) return ahead.map(({ pulled }) => pulled);
        this.patterns += outcome.patterns;
        this.lines += outcome.lines;
        this.batchSize.record(bytesOf((await ahead[0].pulled).value as W), outcome.milliseconds);
      }
    } finally {
      stopped = true;
      for (const { task } of ahead) task.then((started) => started?.cancel(), ignore);
    }
  }
}
