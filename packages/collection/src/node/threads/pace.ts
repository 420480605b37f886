/** A task this long makes its messages negligible, and seldom has more output than may wait for the reader. */
const TASK_MILLISECONDS = 20;
const FIRST_TASK_BYTES = 64;
const MOST_TASK_BYTES = 2 ** 20;

/** A task is at most this many times as large as those that the rate is known from. */
const MOST_GROWTH = 4;

/** The weight that earlier tasks keep at each new one. */
const MEMORY = 0.75;

/** A query may take a microsecond or a minute, so the size of a task follows the rate of the last few. */
export class Pace {
  /** How many bytes of patterns the next task should have. */
  taskBytes = FIRST_TASK_BYTES;
  private bytes = 0;
  private milliseconds = 0;

  record(bytes: number, milliseconds: number): void {
    this.bytes = MEMORY * this.bytes + bytes;
    this.milliseconds = MEMORY * this.milliseconds + milliseconds;
    const growth = Math.min(MOST_GROWTH, TASK_MILLISECONDS / this.milliseconds);
    this.taskBytes = Math.min(MOST_TASK_BYTES, Math.ceil(this.bytes * growth));
  }
}
