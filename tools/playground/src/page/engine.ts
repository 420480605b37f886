import type { Progress } from '@refrain/core';
import type { Failure, Methods, Reply, Request } from '../protocol.js';

/** The bundle of worker/main.ts. A page that is opened from a file may start a worker only from a blob. */
declare const WORKER_SCRIPT: string;

/** The page's policy lets a script come from one place, which is named here. */
declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: ''): string } }
  | undefined;

function workerAddress(): string {
  const address = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
  if (typeof trustedTypes === 'undefined') return address;
  return trustedTypes.createPolicy('worker', { createScriptURL: () => address }).createScriptURL('');
}

const WORKER_ADDRESS = workerAddress();

export type Outcome<T> = { readonly result: T } | { readonly failure: Failure };

/** A worker with one index. A build never pauses for messages, so the way to cancel it is to stop its engine. */
export class Engine {
  private readonly worker = new Worker(WORKER_ADDRESS);
  private readonly waiting: ((outcome: Outcome<unknown>) => void)[] = [];

  constructor(onProgress: (progress: Progress) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) onProgress(data.progress);
      else this.waiting.shift()?.(data);
    };
    this.worker.onerror = ({ message }) => {
      for (const settle of this.waiting.splice(0)) settle({ failure: { message: message || 'the worker has failed' } });
    };
  }

  /** The promise never rejects. Once the engine is stopped, it never settles either. */
  call<Name extends keyof Methods>(
    method: Name,
    ...parameters: Parameters<Methods[Name]>
  ): Promise<Outcome<Awaited<ReturnType<Methods[Name]>>>> {
    return new Promise((resolve) => {
      this.waiting.push(resolve as (outcome: Outcome<unknown>) => void);
      this.worker.postMessage({ method, parameters } satisfies Request);
    });
  }

  stop(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
  }
}
