// Prints the lines that hold hits, as `document:line:text`.
import type { HitLine, LineOptions, Pattern } from '@refrain/collection';
import { asString, FIELD_ESCAPES, jsonString, visible } from './escape.js';
import type { Printed } from './output.js';
import { labelOf, type PrinterFor } from './printer.js';
import { Table, type TableOptions } from './table.js';
import { COLOURS } from './terminal.js';

const [LF, CR, BACKSLASH] = [0x0a, 0x0d, 0x5c];
const CUT = '…';

const NO_COLOURS = { name: '', number: '', hit: '', plain: '' };

/** The most bytes that follow the first of a UTF-8 character. */
const MAX_CONTINUATIONS = 3;

/** The nearest start of a character from `at`, in the direction of `step`. A hit can lie inside one. */
function characterBorder(text: Uint8Array, at: number, step: 1 | -1): number {
  for (let border = at; Math.abs(border - at) <= MAX_CONTINUATIONS && border >= 0; border += step) {
    if (border === text.length || (text[border] & 0xc0) !== 0x80) return border;
  }
  return at;
}

/** The text for a terminal, with its hits in `colours`. */
function highlighted({ text, start, hits }: HitLine, colours: typeof COLOURS): string {
  let shown = '';
  let at = 0;
  const upTo = (end: number) => {
    const piece = text.subarray(at, Math.max(at, end));
    at += piece.length;
    return visible(asString(piece));
  };
  for (const hit of hits) {
    shown += upTo(characterBorder(text, hit.start - start, -1));
    shown += colours.hit + upTo(characterBorder(text, hit.end - start, 1)) + colours.plain;
  }
  return shown + upTo(text.length);
}

/** The bytes as they are, but for the line ends inside a hit. */
function printInOneLine(text: Uint8Array, output: Printed): void {
  if (!text.includes(LF) && !text.includes(CR)) {
    output.bytes(text);
    return;
  }
  for (const byte of text) {
    if (byte === LF || byte === CR) output.byte(BACKSLASH);
    output.byte(byte === LF || byte === CR ? FIELD_ESCAPES[byte] : byte);
  }
}

export const linePrinter: PrinterFor<LineOptions & TableOptions> = (collection, output, flags) => {
  const colours = output.isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb' ? COLOURS : NO_COLOURS;
  const names = new Table(output, ['document'], {});

  function printJson(found: HitLine, pattern: Pattern): void {
    const document = collection.name(found.document);
    const record = { ...found, document, text: asString(found.text), pattern: asString(labelOf(pattern)) };
    output.text(jsonString(record));
  }

  function printPlain(found: HitLine): void {
    output.text(colours.name);
    names.cells(0, [collection.name(found.document)]);
    // The name of a document that is a line has its number already.
    const number = collection.format === 'lines' ? '' : `:${colours.number}${found.line}${colours.plain}`;
    output.text(`${colours.plain}${number}:${found.cutBefore ? CUT : ''}`);
    if (output.isTerminal) output.text(highlighted(found, colours));
    else printInOneLine(found.text, output);
    if (found.cutAfter) output.text(CUT);
  }

  const print = flags.json ? printJson : printPlain;
  return function* (patterns) {
    for (const pattern of patterns) {
      for (const found of collection.locateLines(pattern.text, flags)) {
        print(found, pattern);
        output.byte(LF);
        if (output.full) yield;
      }
    }
  };
};
