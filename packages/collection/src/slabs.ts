/** An array of more than 64 bytes gets memory outside the heap, which costs several times as much as a view. */
const SLAB_BYTES = 2 ** 13;

/** Gives out short arrays as views of larger ones. One that is kept holds on to at most 8 KiB. */
export class Slabs {
  private slab = new ArrayBuffer(0);
  private used = 0;

  /** `length` zeros. */
  take(length: number): Uint8Array {
    if (length > SLAB_BYTES / 4) return new Uint8Array(length);
    if (this.used + length > this.slab.byteLength) {
      this.slab = new ArrayBuffer(SLAB_BYTES);
      this.used = 0;
    }
    this.used += length;
    return new Uint8Array(this.slab, this.used - length, length);
  }
}
