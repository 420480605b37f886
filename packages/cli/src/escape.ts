// Users' names and text, made safe to print.

const LETTERS: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** `text` with each control character written out, so that it can neither break a line nor steer a terminal. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (mark) => LETTERS[mark] ?? `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** `value` as JSON, with the control characters that `JSON.stringify` lets through escaped too. */
export function jsonString(value: unknown): string {
  return JSON.stringify(value).replace(/\p{Cc}/gu, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
}

/** For each byte that is escaped in a tab-separated field, the letter after its backslash. Otherwise 0. */
export const FIELD_ESCAPES = new Uint8Array(256);
FIELD_ESCAPES[0x09] = 0x74; // t
FIELD_ESCAPES[0x0a] = 0x6e; // n
FIELD_ESCAPES[0x0d] = 0x72; // r
FIELD_ESCAPES[0x5c] = 0x5c; // backslash

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** `value` as a string, with U+FFFD for bytes that are not UTF-8. */
export function asString(value: string | Uint8Array): string {
  return typeof value === 'string' ? value : decoder.decode(value);
}
