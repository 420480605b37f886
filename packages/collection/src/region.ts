import { InputError } from '@refrain/core';
import type { NoticeOptions } from './notice.js';

/** The bytes [start, end) of a document, counted from 0. */
export interface Region {
  readonly document: number;
  readonly start: number;
  readonly end: number;
}

interface Documents {
  indexOf(name: string): number;
  lengthOf(document: number): number;
}

const RANGE = /^(\d[\d,]*)?(?:-(\d[\d,]*)?)?$/;

function numberOr(digits: string | undefined, fallback: number): number {
  return digits === undefined ? fallback : Number(digits.replaceAll(',', ''));
}

/** See `Collection#region`. */
export function parseRegion(documents: Documents, text: string, { onNotice }: NoticeOptions): Region {
  const whole = documents.indexOf(text);
  if (whole >= 0) return { document: whole, start: 0, end: documents.lengthOf(whole) };
  const colon = text.lastIndexOf(':');
  const name = text.slice(0, colon);
  const range = colon < 0 ? null : RANGE.exec(text.slice(colon + 1));
  const document = colon < 0 ? -1 : documents.indexOf(name);
  if (document < 0) {
    throw new InputError('UNKNOWN_DOCUMENT', `no document is named "${text}"${range ? ` or "${name}"` : ''}`);
  }
  const refuse = (cause: string) => new InputError('BAD_REGION', `"${text}" is not a region: ${cause}`);
  if (!range || (range[1] ?? range[2]) === undefined) throw refuse(`write ${name}:FROM-TO, as in ${name}:1-100`);
  const length = documents.lengthOf(document);
  const from = numberOr(range[1], 1);
  const to = numberOr(range[2], length);
  if (from === 0) throw refuse('positions count from 1');
  if (from > length) throw refuse(`"${name}" has a length of only ${length}`);
  if (to < from) throw refuse('it ends before it starts');
  if (to > length) onNotice?.({ code: 'CLIPPED', message: `"${text}" stops at ${length}, where "${name}" ends` });
  return { document, start: from - 1, end: Math.min(to, length) };
}
