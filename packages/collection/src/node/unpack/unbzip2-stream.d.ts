declare module 'unbzip2-stream/lib/bzip2.js' {
  /** Gives the next `count` bits, or for `null` goes on to the next whole byte. */
  type Bits = (count: number | null) => number;

  const bzip2: {
    /** Reads the header of a stream, and gives its level. */
    header(bits: Bits): number;
    /** Unpacks a block and gives the stream's checksum so far; or at the stream's end checks that, and gives `null`. */
    decompress(
      bits: Bits,
      put: (byte: number) => void,
      cells: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
