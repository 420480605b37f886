// The last step before a terminal. Whatever a command prints, nothing in it can steer the terminal or reorder a line.
import { visible } from './escape.js';

/** What switches a terminal to each style, as grep has them, and back. */
export const COLOURS = { name: '\x1b[35m', number: '\x1b[32m', hit: '\x1b[1;31m', plain: '\x1b[0m' };

/** Whether the locale names another encoding than UTF-8. There, a byte inside a character could be a C1 control. */
function hasOtherEncoding({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): boolean {
  return /\.(?!utf-?8)/i.test(LC_ALL || LC_CTYPE || LANG || '');
}

/** The characters that are escaped, as in JSON so that JSON stays valid. It is made on first use, as most output has no terminal. */
let unsafe: RegExp | undefined;

/** `text` with its control characters written out, but for tabs and newlines. */
export function forTerminal(text: string): string {
  unsafe ??= hasOtherEncoding(process.env) ? /[\x80-\uffff]/g : /\p{Bidi_Control}/gu;
  return text
    .replace(/[^\P{Cc}\t\n]+/gu, visible)
    .replace(unsafe, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `forTerminal` on bytes that come in pieces. What is not UTF-8 becomes U+FFFD. */
export class TerminalFilter {
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  /** Only a printer that has made all of its users' text `visible` may have `COLOURS` let through. */
  constructor(private readonly keepsColours: boolean) {}

  push(bytes: Uint8Array): string {
    const text = this.decoder.decode(bytes, { stream: true });
    if (!this.keepsColours) return forTerminal(text);
    const colours = Object.values(COLOURS);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with one
    const pieces = text.split(/(\x1b\[[\d;]+m)/);
    return pieces.map((piece) => (colours.includes(piece) ? piece : forTerminal(piece))).join('');
  }

  /** What is left of a character that the last piece cut short. */
  end(): string {
    return forTerminal(this.decoder.decode());
  }
}
