// The forms in which a pattern is sought: in capitals for sequences, and on the other strand of DNA and RNA.
import { InputError, type Symbols } from '@refrain/core';
import { type Format, isSequenceFormat } from '@refrain/formats';
import { toCapitals } from '../letter-case.js';
import { type Parts, SEPARATOR } from '../parts.js';
import { Slabs } from '../slabs.js';

const A = 0x41;
const T = 0x54;
const U = 0x55;

/** A symbol that no collection has. */
const UNMATCHED = SEPARATOR + 1;

/** IUPAC codes in complementary pairs. S, W, N and whatever is not a code stand for themselves. */
const PAIRS = 'CGRYKMBVDH';

/** Letters that are no nucleotide's code. They make up over a third of a protein. */
const ONLY_IN_PROTEIN = 'EFIJLOPQZ';
const MOST_STRAY_LETTERS = 0.05;

/** The complements in one kind of molecule, and the letter that it lacks. */
interface Molecule {
  readonly complements: Uint16Array;
  readonly lacks: number;
}

function molecule(partnerOfA: 'T' | 'U'): Molecule {
  const pairs = `A${partnerOfA}${PAIRS}`;
  const complements = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  for (let i = 0; i < pairs.length; i++) complements[pairs.charCodeAt(i)] = pairs.charCodeAt(i ^ 1);
  // A letter matches only itself on either strand, so a U is not found on the minus strand of DNA, nor a T on that of RNA.
  const lacks = partnerOfA === 'T' ? U : T;
  complements[lacks] = UNMATCHED;
  return { complements, lacks };
}

/** The counts that tell DNA, RNA and protein apart. */
export interface Letters {
  readonly all: number;
  /** Those that are no nucleotide's code. */
  readonly stray: number;
  readonly t: number;
  readonly u: number;
}

export function lettersOf({ index, catalog }: Parts): Letters {
  const stray = [...ONLY_IN_PROTEIN].reduce((sum, letter) => sum + index.count(letter), 0);
  return { all: index.length - catalog.length, stray, t: index.count('T'), u: index.count('U') };
}

/** @throws InputError (`NO_STRANDS`) unless the collection holds DNA or RNA. */
function moleculesOf(format: Format, { all, stray, t, u }: Letters): Molecule[] {
  const refuse = (held: string) =>
    new InputError('NO_STRANDS', `only DNA and RNA from FASTA or FASTQ have two strands, but the index ${held}`);
  if (!isSequenceFormat(format)) throw refuse(`has the format ${format}`);
  if (stray > all * MOST_STRAY_LETTERS) throw refuse('holds protein');
  const [hasT, hasU] = [t > 0, u > 0];
  return [...(hasT || !hasU ? [molecule('T')] : []), ...(hasU || !hasT ? [molecule('U')] : [])];
}

function reverseComplement(pattern: Uint8Array, { complements, lacks }: Molecule, slabs: Slabs): Symbols {
  const reversed = pattern.includes(lacks) ? new Uint16Array(pattern.length) : slabs.take(pattern.length);
  for (let i = 0; i < pattern.length; i++) reversed[pattern.length - 1 - i] = complements[pattern[i]];
  return reversed;
}

/** Whether the reverse complement of `capitals` in RNA is another than in DNA. */
export function differsInRna(capitals: Symbols): boolean {
  return capitals.includes(A) || capitals.includes(T) || capitals.includes(U);
}

/** Tells what a pattern looks like on the stored strand of a collection. */
export class Strands {
  private molecules: Molecule[] | undefined;
  private readonly slabs = new Slabs();

  constructor(
    private readonly format: Format,
    private readonly countLetters: () => Letters,
  ) {}

  /** @throws InputError (`NO_STRANDS`) for both strands of what is not DNA or RNA. */
  check({ bothStrands }: { readonly bothStrands?: boolean }): readonly Molecule[] {
    if (!bothStrands) return [];
    this.molecules ??= moleculesOf(this.format, this.countLetters());
    return this.molecules;
  }

  /** `pattern` for the plus strand, then its reverse complements: two if the collection mixes DNA and RNA. */
  formsOf(pattern: Uint8Array, options: { readonly bothStrands?: boolean }): Symbols[] {
    const plus = isSequenceFormat(this.format) ? toCapitals(pattern) : pattern;
    const forms: Symbols[] = [plus];
    for (const molecule of this.check(options)) {
      if (forms.length === 1 || differsInRna(plus)) forms.push(reverseComplement(plus, molecule, this.slabs));
    }
    return forms;
  }
}
