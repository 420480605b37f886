import { PackedArray } from '@refrain/core';
import { ByteBuffer } from '@refrain/core/toolkit';
import { IntegerBuffer } from '../integer-buffer.js';
import { BLOCK_STRINGS, FLAG_VALUES, NEW_PREFIX, NEW_SUFFIX, StringList } from './string-list.js';

/** Makes a `StringList`, whose file gives the layout. */
export class StringListWriter {
  private length = 0;
  private readonly encoded = new ByteBuffer();
  private readonly blockStarts = new IntegerBuffer();
  private readonly before = new ByteBuffer();
  private prefix = 0;
  private suffix = 0;

  add(string: Uint8Array): void {
    if (this.length++ % BLOCK_STRINGS === 0) {
      this.blockStarts.push(this.encoded.length);
      this.before.length = 0;
      this.prefix = 0;
      this.suffix = 0;
    }
    const { bytes, length } = this.before;
    const shared = Math.min(length, string.length);
    let prefix = 0;
    let suffix = 0;
    while (prefix < shared && bytes[prefix] === string[prefix]) prefix++;
    while (prefix + suffix < shared && bytes[length - 1 - suffix] === string[string.length - 1 - suffix]) suffix++;
    const flags = (prefix === this.prefix ? 0 : NEW_PREFIX) | (suffix === this.suffix ? 0 : NEW_SUFFIX);
    this.number((string.length - prefix - suffix) * FLAG_VALUES + flags);
    if (flags & NEW_PREFIX) this.number(prefix);
    if (flags & NEW_SUFFIX) this.number(suffix);
    this.encoded.append(string, prefix, string.length - suffix);
    this.prefix = prefix;
    this.suffix = suffix;
    this.before.length = prefix;
    this.before.append(string, prefix);
  }

  finish(): StringList {
    return new StringList(this.length, this.encoded.copy(), PackedArray.from(this.blockStarts.view()));
  }

  private number(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.encoded.push(128 + (rest % 128));
    this.encoded.push(rest);
  }
}
