// The other strand of DNA and RNA.
import { InputError } from '@refrain/core';
import { sameBytes } from './bytes.js';
import { isSequenceFormat } from './formats.js';
import type { Parts } from './parts.js';

const T = 0x54;
const U = 0x55;

/** IUPAC codes in complementary pairs. S, W, N and whatever is not a code stand for themselves. */
const PAIRS = 'CGRYKMBVDH';

/** Letters that are no nucleotide's code. They make up over a third of a protein. */
const ONLY_IN_PROTEIN = 'EFIJLOPQZ';
const MOST_STRAY_LETTERS = 0.05;

/** The complements in one kind of molecule, and the letter that it lacks. */
interface Molecule {
  readonly complements: Uint8Array;
  readonly lacks: number;
}

function molecule(partnerOfA: 'T' | 'U'): Molecule {
  const pairs = `A${partnerOfA}${PAIRS}`;
  const complements = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (let i = 0; i < pairs.length; i++) complements[pairs.charCodeAt(i)] = pairs.charCodeAt(i ^ 1);
  return { complements, lacks: partnerOfA === 'T' ? U : T };
}

/** Tells what a pattern on the minus strand of a collection looks like on the stored strand. */
export class MinusStrand {
  private readonly molecules: Molecule[] = [];

  /** @throws InputError (`NO_STRANDS`) unless the collection holds DNA or RNA. */
  constructor({ format, index }: Parts, length: number) {
    const refuse = (held: string) =>
      new InputError('NO_STRANDS', `only DNA and RNA from FASTA or FASTQ have two strands, but the index ${held}`);
    if (!isSequenceFormat(format)) throw refuse(`has the format ${format}`);
    const stray = [...ONLY_IN_PROTEIN].reduce((sum, letter) => sum + index.count(letter), 0);
    if (stray > length * MOST_STRAY_LETTERS) throw refuse('holds protein');
    const [hasT, hasU] = [index.count('T') > 0, index.count('U') > 0];
    if (hasT || !hasU) this.molecules.push(molecule('T'));
    if (hasU || !hasT) this.molecules.push(molecule('U'));
  }

  /**
   * The reverse complements of `pattern`, which is in capitals. There are two if the collection mixes DNA and RNA,
   * and none for a U sought in DNA or a T in RNA, since a letter matches only itself on either strand.
   */
  patternsFor(pattern: Uint8Array): Uint8Array[] {
    const found: Uint8Array[] = [];
    for (const { complements, lacks } of this.molecules) {
      if (pattern.includes(lacks)) continue;
      const reversed = new Uint8Array(pattern.length);
      for (let i = 0; i < pattern.length; i++) reversed[pattern.length - 1 - i] = complements[pattern[i]];
      if (found.length === 0 || !sameBytes(found[0], reversed)) found.push(reversed);
    }
    return found;
  }
}
