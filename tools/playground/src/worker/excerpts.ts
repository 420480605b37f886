// What is shown of a hit. Names and patterns may be of any length, so both are cut to what a page can use.
import type { Collection, Hits } from '@refrain/collection';
import type { HitInContext } from '../protocol.js';

const CONTEXT_BYTES = 48;
const LONGEST_NAME = 200;
const LONGEST_MATCH = 48;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** `text` with an ellipsis in the place of its middle, if it is longer than `longest`. */
function shortened(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const [head, tail] = [text.slice(0, longest / 2), text.slice(-longest / 2)];
  return `${head}…${tail}`.replace(/\p{Surrogate}/gu, '');
}

export function shortName(collection: Collection, document: number): string {
  return shortened(collection.name(document), LONGEST_NAME);
}

export function inContext(collection: Collection, hits: Hits, hit: number, length: number): HitInContext {
  const [document, start] = [hits.documents[hit], hits.starts[hit]];
  const end = start + length;
  const { before, match, after } = collection.context({ document, start, end }, CONTEXT_BYTES);
  return {
    name: shortName(collection, document),
    start,
    end,
    onMinusStrand: hits.strands[hit] < 0,
    mismatches: hits.mismatches?.[hit] ?? 0,
    before: decoder.decode(before),
    match: shortened(decoder.decode(match), LONGEST_MATCH),
    after: decoder.decode(after),
  };
}
