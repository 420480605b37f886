// Which formats of documents can share a collection.
import { InputError } from '@refrain/core';
import { type Format, isSequenceFormat } from '@refrain/formats';

/** Whether documents of this format are expected to be UTF-8. */
export function isTextFormat(format: Format): boolean {
  return format === 'text' || format === 'lines';
}

/**
 * The format of a collection that holds both kinds of document.
 * @throws InputError (`MIXED_FORMATS`) if none can.
 */
export function commonFormat(format: Format, name: string, earlier: Format, earlierName: string): Format {
  if (format === earlier) return format;
  if (isSequenceFormat(format) && isSequenceFormat(earlier)) return 'fasta';
  const kinds = isSequenceFormat(format) || isSequenceFormat(earlier) ? 'sequences and text' : 'the two';
  const message = `${name} is ${format}, but ${earlierName} is ${earlier}; ${kinds} cannot share an index`;
  throw new InputError('MIXED_FORMATS', message);
}

/**
 * The format of one build of several collections. A build of nothing at all says `text`, but has decided nothing.
 * @throws InputError (`MIXED_FORMATS`), which calls them by `labels`; RangeError if there is none.
 */
export function formatOfAll(
  all: readonly { format: Format; documentCount: number }[],
  labels?: readonly string[],
): Format {
  if (all.length === 0) throw new RangeError('there must be at least one shard');
  const [first, ...others] = all
    .map(({ format, documentCount }, i) => ({ format, documentCount, label: labels?.[i] ?? `shard ${i}` }))
    .filter(({ format, documentCount }) => documentCount > 0 || format !== 'text');
  if (!first) return 'text';
  return others.reduce((earlier, { format, label }) => commonFormat(format, label, earlier, first.label), first.format);
}
