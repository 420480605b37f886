import { viewOf } from '../bytes.js';

/** Tells whether bytes that come in chunks are UTF-8, by table 3-7 of the Unicode Standard. */
export class Utf8Check {
  private failed = false;
  /** How many bytes the open character lacks, and the bounds of the next of them. */
  private lacking = 0;
  private least = 0x80;
  private most = 0xbf;

  /** Whether the bytes so far are whole, well-formed characters. */
  get valid(): boolean {
    return !this.failed && this.lacking === 0;
  }

  push(chunk: Uint8Array): this {
    const words = viewOf(chunk);
    for (let at = 0; at < chunk.length && !this.failed; at++) {
      if (this.lacking === 0) while (at + 4 < chunk.length && (words.getInt32(at, true) & 0x80808080) === 0) at += 4;
      this.step(chunk[at]);
    }
    return this;
  }

  private step(byte: number): void {
    if (this.lacking > 0) {
      this.failed = byte < this.least || byte > this.most;
      this.lacking--;
      this.least = 0x80;
      this.most = 0xbf;
    } else if (byte >= 0x80) {
      this.failed = byte < 0xc2 || byte > 0xf4;
      this.lacking = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      this.least = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
      this.most = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    }
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80) return new Utf8Check().push(bytes).valid;
  return true;
}
