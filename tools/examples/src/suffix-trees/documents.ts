/** Documents as one text, in which no repeat runs from one into the next. */
export interface Joined {
  /** Each document's bytes, and after them a symbol above 255 that occurs nowhere else. */
  readonly text: Uint32Array;
  /** Where each document starts. */
  readonly starts: readonly number[];
  /** The document of each position, and −1 for the end of the text. */
  readonly documentAt: Int32Array;
}

export function join(documents: readonly Uint8Array[]): Joined {
  const text = new Uint32Array(documents.reduce((length, document) => length + document.length + 1, 0));
  const documentAt = new Int32Array(text.length + 1).fill(-1);
  const starts: number[] = [];
  let start = 0;
  for (const [number, document] of documents.entries()) {
    const end = start + document.length;
    text.set(document, start);
    text[end] = 256 + number;
    documentAt.fill(number, start, end + 1);
    starts.push(start);
    start = end + 1;
  }
  return { text, starts, documentAt };
}
