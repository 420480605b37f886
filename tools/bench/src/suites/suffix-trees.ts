import { CompressedSuffixTree } from '@refrain/fm-index';
import { RunLengthSuffixTree } from '@refrain/rlcfg-cst';
import { BYTES, UINT32S } from '../protocol/formats.js';
import { TEXT_FILES } from '../sources.js';
import type { Catalog } from '../structures/catalog.js';
import { number, onInnerNode, question, type Tree } from '../structures/nodes.js';
import { readText, type TextSource } from '../structures/slices.js';
import { seededRandom, uniform } from '../workload/random.js';

const QUESTIONS = [
  question(
    'parent',
    onInnerNode((node, plain) => ({ answer: number(plain.parent(node)) })),
    (tree, { nodes }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.parent(nodes[i]));
    },
  ),
  question(
    'stringDepth',
    onInnerNode((node) => ({ answer: node.depth })),
    (tree, { nodes }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = tree.stringDepth(nodes[i]);
    },
  ),
  question(
    'suffixLink',
    onInnerNode((node, plain) => ({ answer: number(plain.locus(node.position + 1, node.depth - 1)) })),
    (tree, { nodes }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.suffixLink(nodes[i]));
    },
  ),
  question(
    'lca',
    (plain, random) => {
      const [node, other] = [plain.leaf(random(plain.sa.length)), plain.leaf(random(plain.sa.length))];
      return { node, argument: other.start, answer: number(plain.lcaOfLeaves(node, other)) };
    },
    (tree, { nodes, leaves }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.lca(nodes[i], leaves[i]));
    },
  ),
  question(
    'firstChild',
    onInnerNode((node, plain) => ({ answer: number(plain.childOver(node, node.start)) })),
    (tree, { nodes }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.firstChild(nodes[i]));
    },
  ),
  question(
    'child',
    onInnerNode((node, plain, random) => {
      // Only the first leaf can have an empty edge.
      const first = plain.leaf(node.start).depth === node.depth ? node.start + 1 : node.start;
      const child = plain.childOver(node, first + random(node.end - first));
      return { argument: plain.text[child.position + node.depth], answer: number(child) };
    }),
    (tree, { nodes, symbols }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.child(nodes[i], symbols[i]));
    },
  ),
  question(
    'weinerLink',
    onInnerNode((node, plain) => {
      const position = (node.position || Math.max(plain.sa[node.start], plain.sa[node.start + 1])) - 1;
      return { argument: plain.text[position], answer: number(plain.locus(position, node.depth + 1)) };
    }),
    (tree, { nodes, symbols }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = number(tree.weinerLink(nodes[i], symbols[i]));
    },
  ),
  question(
    'position',
    (plain, random) => {
      const node = plain.leaf(random(plain.sa.length));
      return { node, answer: node.position };
    },
    (tree, { nodes }, answers) => {
      for (let i = 0; i < nodes.length; i++) answers[i] = tree.position(nodes[i]);
    },
  ),
];

/** The operations of the suffix trees. */
export const suffixTrees: Catalog<TextSource, Uint8Array, Uint32Array, Tree> = {
  name: 'suffix-trees',
  description: 'space, and ns an operation on random nodes, of the suffix trees',
  example: 'genomes.txt --structure RunLengthSuffixTree --only parent lca',
  sources: TEXT_FILES,
  unit: 'symbol',
  units: (text) => text.length,
  formats: { data: BYTES, queries: UINT32S },
  driver: {
    name: "sdsl's cst_sct3",
    source: 'sdsl-suffix-trees.cpp',
    libraries: ['sdsl', 'divsufsort', 'divsufsort64'],
    debianPackages: 'libsdsl-dev and libdivsufsort-dev',
  },
  buildRounds: 1,
  contests: [
    {
      input: 'text',
      make: readText,
      queries: 2 ** 15,
      structures: [
        { name: 'RunLengthSuffixTree', peer: 'cst_sct3', build: (text) => RunLengthSuffixTree.from(text) },
        { name: 'CompressedSuffixTree', peer: 'cst_sct3', build: (text) => CompressedSuffixTree.from(text) },
      ],
    },
  ],
  questions: QUESTIONS,
  rehearsal: {
    length: 2 ** 12,
    read(start, end) {
      const unit = uniform(300, 4, seededRandom(0));
      return new Uint8Array(end - start).map((_, i) => 1 + unit[(start + i) % unit.length]);
    },
  },
  exercise(tree, text, random) {
    const row = random(text.length);
    const node = tree.lca(tree.leaf(row), tree.leaf(row + 1));
    const symbol = text[random(text.length)];
    tree.parent(node);
    tree.stringDepth(node);
    tree.suffixLink(node);
    tree.firstChild(node);
    tree.child(node, symbol);
    tree.weinerLink(node, symbol);
    tree.position(node);
  },
};
