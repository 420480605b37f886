import type { MessagePort, MessageChannel as NodeChannel } from 'node:worker_threads';
import { CANCELLED, fromFailure, type Outcome, type Reply, type TaskMessage, type Work } from './protocol.js';

/** Hands a task to the first free worker. It rejects if that worker dies. */
export type Submit = (task: Pick<TaskMessage, 'work' | 'port' | 'taken'>) => Promise<unknown>;

/** The main thread's side of one task. The worker stays only so far ahead of whoever reads its pieces. */
export class Task {
  private readonly taken = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly port: MessagePort;
  private readonly replies: Reply[] = [];
  private wake: (() => void) | undefined;

  constructor(submit: Submit, work: Work) {
    // The global `MessageChannel` is Node's own. Using it spares programs without a pool the loading of `worker_threads`.
    const { port1, port2 } = new MessageChannel() as unknown as NodeChannel;
    this.port = port1;
    const receive = (reply: Reply) => {
      this.replies.push(reply);
      this.wake?.();
    };
    port1.on('message', receive);
    submit({ work, port: port2, taken: this.taken }).catch((error) => receive({ failure: { error } }));
  }

  /** @throws what the worker threw, or what ended it. */
  async *pieces(): AsyncGenerator<unknown, Outcome | undefined> {
    try {
      for (;;) {
        const reply = this.replies.shift();
        if (!reply) {
          await new Promise<void>((resolve) => {
            this.wake = resolve;
          });
          continue;
        }
        if ('failure' in reply) throw fromFailure(reply.failure);
        if (!('piece' in reply)) return reply.outcome;
        yield reply.piece;
        Atomics.add(this.taken, 0, 1);
        Atomics.notify(this.taken, 0);
      }
    } finally {
      this.cancel();
    }
  }

  /** Frees the worker, at its next piece. */
  cancel(): void {
    Atomics.store(this.taken, 0, CANCELLED);
    Atomics.notify(this.taken, 0);
    this.port.close();
  }
}
