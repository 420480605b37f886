// Collections to try at once. They are generated, the same every time, so the page need not carry them.
import type { NamedFile } from './protocol.js';

interface Suggestion {
  readonly label: string;
  readonly pattern: string;
}

/** Files to index, and what to call them. */
export interface Source {
  readonly title: string;
  /** A sample is read as what it is, whichever format has been chosen for the user's own files. */
  readonly isSample: boolean;
  readonly files: readonly NamedFile[];
  readonly suggestions: readonly Suggestion[];
}

type Random = (bound: number) => number;

/** Park and Miller's generator. */
function lehmer(seed: number): Random {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 0x7fffffff;
    return state % bound;
  };
}

const numbered = (prefix: string, index: number) => `${prefix}-${String(index + 1).padStart(3, '0')}`;

const GENOMES = 480;
const ANCESTOR_BASES = 6000;
const JUMPING_GENE = 'GATTACACCGTTAGGCTAACGTTCAGGATCCTAGTCAAG';

/** Genomes that descend from one ancestor. A branch may change a base, and a large one may copy a gene. */
export function genomes(): Source {
  const random = lehmer(7);
  const splice = (genome: string, removed: number, added: string) => {
    const at = random(genome.length);
    return genome.slice(0, at) + added + genome.slice(at + removed);
  };
  const descendants = (parent: string, count: number): string[] => {
    let genome = parent;
    if (random(3) === 0) genome = splice(genome, 1, 'ACGT'[random(4)]);
    if (count >= 16 && random(3) > 0) genome = splice(genome, 0, JUMPING_GENE);
    if (count === 1) return [genome];
    const first = Math.ceil((count * (30 + random(20))) / 100);
    return [...descendants(genome, first), ...descendants(genome, count - first)];
  };
  const ancestor = Array.from({ length: ANCESTOR_BASES }, () => 'ACGT'[random(4)]).join('');
  const family = descendants(splice(ancestor, 0, JUMPING_GENE), GENOMES);
  const fasta = family.map((genome, i) => `>${numbered('strain', i)}\n${genome}\n`);
  return {
    title: 'Sample: a family of genomes',
    isSample: true,
    files: [{ name: 'genomes.fa', contents: new Blob(fasta) }],
    suggestions: [
      { label: 'a gene that jumps', pattern: JUMPING_GENE.slice(0, 14) },
      { label: 'a stretch of the ancestor', pattern: ancestor.slice(2000, 2024) },
      { label: 'a short motif', pattern: 'TATAA' },
    ],
  };
}

const RELEASES = 120;
const FIRST_FUNCTIONS = 60;
const VERBS = ['read', 'write', 'find', 'merge', 'check', 'sort', 'split', 'count'];
const NOUNS = ['Verse', 'Chorus', 'Tempo', 'Chord', 'Melody', 'Bridge', 'Score', 'Lyric', 'Beat'];

/** Releases of a program. Each adds a function and rewrites another. */
export function releases(): Source {
  const random = lehmer(11);
  const name = () => VERBS[random(VERBS.length)] + NOUNS[random(NOUNS.length)];
  const written = () => {
    const note = random(25) === 0 ? '  // TODO: handle the empty song\n' : '';
    const body = `${note}  const part = ${name()}(song, ${random(100)});\n  return ${name()}(part);\n`;
    return `function ${name()}(song) {\n${body}}\n\n`;
  };
  const functions = Array.from({ length: FIRST_FUNCTIONS }, written);
  const files = Array.from({ length: RELEASES }, (_, release) => {
    functions.splice(random(functions.length), 0, written());
    functions[random(functions.length)] = written();
    return { name: `${numbered('release', release)}.js`, contents: new Blob([functions.join('')]) };
  });
  return {
    title: 'Sample: releases of a program',
    isSample: true,
    files,
    suggestions: [
      { label: 'notes left in the code', pattern: 'TODO' },
      { label: 'the uses of a function', pattern: 'mergeChorus' },
    ],
  };
}
