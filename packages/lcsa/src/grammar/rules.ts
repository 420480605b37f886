import { withRoom } from '@refrain/core/toolkit';

/** The longest sequence that is compressed. With it, every symbol and every place in a list fits in 31 bits. */
export const MAX_LENGTH = 2 ** 29;

/** Binary rules in order of making. Symbols below `terminals` are terminals, and rule k is symbol `terminals + k`. */
export class Rules {
  count = 0;
  private children = new Uint32Array(0);

  constructor(readonly terminals: number) {}

  /** Makes a rule, and returns its symbol. */
  add(left: number, right: number): number {
    this.children = withRoom(this.children, 2 * this.count + 2);
    this.children[2 * this.count] = left;
    this.children[2 * this.count + 1] = right;
    return this.terminals + this.count++;
  }

  /** The left and the right symbol of each rule in turn. */
  get pairs(): Uint32Array {
    return this.children.subarray(0, 2 * this.count);
  }
}
