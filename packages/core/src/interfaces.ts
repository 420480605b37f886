/** A string of symbols, each an integer in [0, 2^32). */
export type Symbols = Uint8Array | Uint16Array | Uint32Array;

/** A text or a pattern. A string means its UTF-8 bytes, and positions in it are byte offsets. */
export type Text = Symbols | string;

/** Integers in [0, 2^53): a `Uint32Array` where the values allow it. */
export type Integers = Uint32Array | Float64Array;

/** The half-open range [start, end). */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The Burrows-Wheeler transform of n symbols. It has n + 1 rows; `symbols` leaves out the sentinel's. */
export interface Bwt {
  readonly symbols: Symbols;
  readonly sentinelRow: number;
}

/** A sequence of bits with rank and select. */
export interface Bits {
  readonly length: number;
  /** How many bits are set. */
  readonly ones: number;
  /** Whether `get` and `rank1` only read a few uncompressed words, so that a caller's loop gains from inlining them. */
  readonly isPlain?: boolean;
  /** The bit at `i`: 0 or 1. */
  get(i: number): number;
  /** How many ones lie in [0, i). */
  rank1(i: number): number;
  /** How many zeros lie in [0, i). */
  rank0(i: number): number;
  /** The position of the one that has `k` ones before it, or −1. */
  select1(k: number): number;
  /** The position of the zero that has `k` zeros before it, or −1. */
  select0(k: number): number;
}

/** An array of integers in [0, 2^53). */
export interface IntArray {
  readonly length: number;
  get(i: number): number;
  /** A copy of the values in [start, end). */
  slice(start: number, end: number): Integers;
  /** Fills all of `target` with the values from `start` on, where that is quicker than `slice`. */
  copyTo?(target: Integers, start: number): void;
}

/** Integers in ascending order that can be searched by value. */
export interface SortedIntegers {
  readonly length: number;
  get(i: number): number;
  /** The index of the last value ≤ `x`, or −1. */
  predecessor(x: number): number;
  /** The index of the first value ≥ `x`, or −1. */
  successor(x: number): number;
}

/** A sequence of symbols with rank and select. */
export interface Sequence {
  readonly length: number;
  get(i: number): number;
  /** How often `symbol` occurs in [0, i). */
  rank(symbol: number, i: number): number;
  /** The position of the occurrence of `symbol` that has `k` before it, or −1. */
  select(symbol: number, k: number): number;
}

/** A `Sequence` that answers the two steps of an FM-index in one query each, into a pair that the caller reuses. */
export interface RankedSequence extends Sequence {
  /** Writes the symbol at `i` to `pair[0]`, and how often it occurs in [0, i) to `pair[1]`. Returns `pair`. */
  getAndRank<Pair extends Integers>(i: number, pair: Pair): Pair;
  /** Writes `rank(symbol, start)` to `pair[0]` and `rank(symbol, end)` to `pair[1]`. Returns `pair`. */
  rankRange<Pair extends Integers>(symbol: number, start: number, end: number, pair: Pair): Pair;
}

export interface LocateOptions {
  /** The most positions to report. All of them by default. */
  readonly limit?: number;
}

/** An index that finds every occurrence of a pattern in a text, and gives the text back. */
export interface TextIndex {
  /** The length of the text. */
  readonly length: number;
  /** How often `pattern` occurs, overlaps included. The empty pattern occurs `length + 1` times. */
  count(pattern: Text): number;
  /** Where `pattern` starts, in any order. */
  locate(pattern: Text, options?: LocateOptions): Integers;
  /** The text in [start, end). */
  extract(start: number, end: number): Symbols;
}

/** How far a build has come in its present phase. */
export interface Progress {
  /** What is being done, in words for people. */
  readonly phase: string;
  readonly done: number;
  /** What `done` will reach, where that is known. */
  readonly total?: number;
}

/** What every long build takes. */
export interface BuildControl {
  readonly onProgress?: (progress: Progress) => void;
  /** Checked after each report of progress. Once it is aborted, the build throws its reason. */
  readonly signal?: AbortSignal;
}

/** What a build takes that stops with a `LimitError` (`OUT_OF_MEMORY`) before it would outgrow the memory at hand. */
export interface MemoryControl extends BuildControl {
  /**
   * The most bytes that the process may hold; in a browser, that one step of the build may take. The limits of the
   * machine, a container and `ulimit` apply as well. `Infinity` lifts them all.
   */
  readonly memoryLimit?: number;
}

/**
 * The suffix tree of a text, with the operations of Gagie, Navarro and Prezza's Table 3.
 *
 * There is a leaf for each of the n + 1 suffixes, and a node is the range of rows of the leaves below it: two nodes are
 * the same if their ranges are. The sentinel is no part of any string, so the edge to a leaf may be empty. Such a leaf
 * is its parent's first child, and no symbol leads to it. The empty text's tree is one node, both root and leaf.
 *
 * A method gives `undefined` where there is no such node. It takes only nodes that this tree gave.
 */
export interface SuffixTree<Node extends Range = Range> {
  /** The length of the text. */
  readonly length: number;
  readonly root: Node;
  /** The leaf of the suffix in `row`, row 0 being the empty suffix. */
  leaf(row: number): Node;
  isLeaf(node: Node): boolean;
  /** Where the suffix of a leaf starts. For another node it is that of its first leaf. */
  position(node: Node): number;
  leafCount(node: Node): number;
  /** The length of the node's string. */
  stringDepth(node: Node): number;
  /** How many edges lie between the root and the node. */
  treeDepth(node: Node): number;
  /** The symbol at `i` in the node's string. */
  symbolAt(node: Node, i: number): number;
  /** Whether `ancestor` is `node` or lies above it. */
  isAncestor(ancestor: Node, node: Node): boolean;
  parent(node: Node): Node | undefined;
  firstChild(node: Node): Node | undefined;
  nextSibling(node: Node): Node | undefined;
  /** The child whose edge starts with `symbol`. */
  child(node: Node, symbol: number): Node | undefined;
  /** The lowest common ancestor. */
  lca(one: Node, other: Node): Node;
  /** The node of the string without its first `times` symbols, 1 by default. A leaf leads to a leaf. */
  suffixLink(node: Node, times?: number): Node | undefined;
  /** The node whose leaves are those of `node` that follow `symbol` in the text, each one symbol longer. */
  weinerLink(node: Node, symbol: number): Node | undefined;
  /** The highest ancestor, the node included, whose string depth is at least `depth`. */
  stringAncestor(node: Node, depth: number): Node | undefined;
  /** The ancestor, the node included, whose tree depth is `depth`. */
  treeAncestor(node: Node, depth: number): Node | undefined;
  /** The children, in the order of their rows. */
  children(node: Node): IterableIterator<Node>;
  /** The subtree of `node`, by default the root, each node before its children. It takes O(1) space. */
  preorder(node?: Node): IterableIterator<Node>;
  /** The same nodes, each after its children. */
  postorder(node?: Node): IterableIterator<Node>;
}
