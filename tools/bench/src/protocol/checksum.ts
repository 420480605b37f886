function mix(word: number): number {
  const product = Math.imul(word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** A digest of (query, value) pairs that ignores their order, so that no peer has to sort its positions. */
export class Checksum {
  values = 0;
  checksum = 0;

  /** Both arguments are taken modulo 2^32. */
  add(query: number, value: number): void {
    this.checksum = (this.checksum + mix(mix(query) + (value | 0))) >>> 0;
    this.values++;
  }

  /** Pairs each value with its place among all that were added, or with 0 if their order is free. */
  addEach(values: ArrayLike<number>, unordered = false): void {
    for (let place = 0; place < values.length; place++) this.add(unordered ? 0 : this.values, values[place]);
  }
}
