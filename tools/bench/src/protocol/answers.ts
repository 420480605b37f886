import type { Request } from './requests.js';

/** What a peer answers to each verb. Seconds are CPU seconds. */
export interface Answers {
  build: {
    seconds: number;
    peakBytes: number;
    bytes: number;
    runs?: number;
    buildSeconds?: number;
    partBytes?: number;
    /** The move tables of an index that has them. */
    searchBytes?: number;
    locateBytes?: number;
  };
  check: { values: number; checksum: number; peakBytes?: number };
  time: { seconds: number };
}

/** A peer's way to decline a request without failing the run. */
export interface Unsupported {
  unsupported: string;
}

const FIELDS = {
  build: {
    required: ['seconds', 'peakBytes', 'bytes'],
    optional: ['runs', 'buildSeconds', 'partBytes', 'searchBytes', 'locateBytes'],
  },
  check: { required: ['values', 'checksum'], optional: ['peakBytes'] },
  time: { required: ['seconds'], optional: [] },
} as const;

const QUOTED_CHARACTERS = 200;

/**
 * Reads one line of a peer's standard output. Unknown fields are ignored.
 *
 * @throws SyntaxError if the line is not a JSON object with the numbers that the verb calls for.
 */
export function parseAnswer<Verb extends Request['verb']>(verb: Verb, line: string): Answers[Verb] | Unsupported {
  const quoted = JSON.stringify(line.slice(0, QUOTED_CHARACTERS));
  const answer = parseObject(line);
  if (!answer) throw new SyntaxError(`the answer to ${verb} is not a JSON object: ${quoted}`);
  if (typeof answer.unsupported === 'string') return { unsupported: answer.unsupported };
  const { required, optional } = FIELDS[verb];
  for (const field of [...required, ...optional.filter((name) => name in answer)]) {
    const value = answer[field];
    if (typeof value !== 'number' || !Number.isFinite(value) || value < 0) {
      throw new SyntaxError(`the answer to ${verb} needs "${field}", a number of 0 or more: ${quoted}`);
    }
  }
  return answer as Answers[Verb];
}

function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
