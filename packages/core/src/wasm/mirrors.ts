// A kernel reads only its own memory, and a process has address space for only some thousands of those. So small tables
// take turns in one memory, as copies, and stay until it is full. Large tables move for good into a memory of their own.
// Either happens once the work on the tables would have paid for it.
//
//   ┌─────────┬────────┬─────────┬────────┬─────────┬──────────────┐
//   │ scratch │ header │ tables… │ header │ tables… │ not yet used │
//   └─────────┴────────┴─────────┴────────┴─────────┴──────────────┘

import { hasMemory, withinMemory } from '../toolkit/memory.js';
import { type KernelInstance, type KernelLoader, kernelLoader, ownMemory } from './kernels.js';

/** Tables of up to this are small. The copies of one package may take twice as much. */
const SMALL_BYTES = 2 ** 23;

/** Tables that are part of the bytes they were loaded from cannot be freed. Up to this, they may be held twice. */
const MOST_DOUBLED_BYTES = 2 ** 27;

/** A section that has a buffer to itself is padded by less than this. */
const PADDING_BYTES = 8;

/** A kernel may read so far before or after a table. */
const SLACK_BYTES = 64;

/** How many bytes of a copy one step of a loop pays for. */
const BYTES_A_STEP = 32;

/** So many steps pay for compiling the kernels. */
const STEPS_TO_COMPILE = 2 ** 17;

/** A generation that never comes. */
const FOR_GOOD = 2 ** 30 - 1;

type Table = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

type Header = readonly (Table | number)[];

/** Gives a table in its new place. */
export type Relocation = <T extends Table>(table: T) => T;

/** An owner of tables that never change. */
export interface Mirrored {
  /** The words of the header that its kernels read: a table stands for its address. */
  header(): Header;
  /** Lets go of each table of the header, for its `moved` form. */
  relocate(moved: Relocation): void;
}

/** Kernels, with the start of their memory. Whoever writes there must be done with it before any other code runs. */
export interface Workshop<Kernels> extends KernelInstance<Kernels> {
  readonly words: Int32Array;
  readonly bytes: Uint8Array;
}

const aligned = (bytes: number): number => Math.ceil(bytes / SLACK_BYTES) * SLACK_BYTES;

const tablesOf = (header: Header): Table[] => header.filter((field) => typeof field !== 'number');

function bytesFor(owner: Mirrored): number {
  const header = owner.header();
  return tablesOf(header).reduce((sum, table) => sum + aligned(table.byteLength), aligned(4 * header.length));
}

/** Copies the header and the tables of `owner` to `address`. */
function copyTo(buffer: ArrayBuffer, address: number, owner: Mirrored): Relocation {
  const copies = new Map<Table, Table>();
  const header = owner.header();
  let next = address + aligned(4 * header.length);
  const words = header.map((field) => {
    if (typeof field === 'number') return field;
    const copy = new (field.constructor as typeof Int32Array)(buffer, next, field.length);
    copy.set(field);
    copies.set(field, copy);
    next += aligned(field.byteLength);
    return copy.byteOffset;
  });
  new Int32Array(buffer, address, words.length).set(words);
  return (table) => copies.get(table) as typeof table;
}

/** Threads share memory so as to hold an index once. */
function mayMove(owner: Mirrored): boolean {
  let doubled = 0;
  for (const { buffer, byteLength } of tablesOf(owner.header())) {
    if (!(buffer instanceof ArrayBuffer)) return false;
    if (buffer.byteLength >= byteLength + PADDING_BYTES) doubled += byteLength;
  }
  return doubled <= MOST_DOUBLED_BYTES;
}

/** The kernels of a package, with the memory that its small tables share. Nothing is compiled or allocated before its use. */
export class Arena<Kernels> {
  /** Rises when the memory is cleared. */
  generation = 0;
  /** Where tables start, in any memory. */
  readonly start: number;
  private readonly load: KernelLoader<Kernels>;
  private shared: Workshop<Kernels> | undefined;
  private used: number;
  private stepsBefore = 0;

  constructor(base64: string, scratchBytes: number) {
    this.load = kernelLoader(base64);
    this.start = aligned(scratchBytes);
    this.used = this.start;
  }

  /** Room for `bytes` in the shared memory, after `steps` on them; or `undefined` if there are no kernels yet. */
  lend(bytes: number, steps: number): [workshop: Workshop<Kernels>, address: number] | undefined {
    const end = this.start + 2 * SMALL_BYTES;
    if (this.stepsBefore < STEPS_TO_COMPILE) {
      this.stepsBefore += steps;
      if (this.stepsBefore >= STEPS_TO_COMPILE) this.shared = this.workshopOf(this.load(end + SLACK_BYTES));
    }
    if (!this.shared) return undefined;
    if (this.used + bytes > end) {
      this.generation++;
      this.used = this.start;
    }
    this.used += bytes;
    return [this.shared, this.used - bytes];
  }

  /** Room for `bytes` in a memory of their own, if one is to be had. */
  give(bytes: number): [workshop: Workshop<Kernels>, address: number] | undefined {
    const fits = withinMemory({}, { task: 'moving tables' }, () => hasMemory(bytes));
    const workshop = fits && this.workshopOf(ownMemory(this.load, this.start + bytes + SLACK_BYTES));
    return workshop ? [workshop, this.start] : undefined;
  }

  private workshopOf(instance: KernelInstance<Kernels> | undefined): Workshop<Kernels> | undefined {
    if (!instance) return undefined;
    const { kernels, buffer } = instance;
    return {
      kernels,
      buffer,
      words: new Int32Array(buffer, 0, this.start / 4),
      bytes: new Uint8Array(buffer, 0, this.start),
    };
  }
}

/** Brings the tables of `owner` to where the kernels of `arena` can read them. */
export class Mirror<Kernels> {
  /** Where the header is, from a call of `enter` that gave kernels until the next on any mirror. */
  address = 0;
  private workshop: Workshop<Kernels> | undefined;
  /** The last generation of the arena in which `workshop` has the tables. */
  private until = -1;
  /** 0 until the first step, so that loading costs nothing. */
  private bytes = 0;
  private steps = 0;

  constructor(
    private readonly arena: Arena<Kernels>,
    private readonly owner: Mirrored,
  ) {}

  /** The kernels, for `steps` on the tables; or `undefined` if those are left to the twin. */
  enter(steps: number): Workshop<Kernels> | undefined {
    if (this.arena.generation <= this.until) return this.workshop;
    this.steps += steps;
    this.bytes ||= bytesFor(this.owner);
    return this.steps * BYTES_A_STEP < this.bytes ? undefined : this.settle();
  }

  private settle(): Workshop<Kernels> | undefined {
    const { arena, owner, bytes, steps } = this;
    // A refusal takes time too, so the next try must be paid for anew.
    this.steps = 0;
    const small = bytes <= SMALL_BYTES;
    const room = small ? arena.lend(bytes, steps) : mayMove(owner) && arena.give(bytes);
    if (!room) return undefined;
    [this.workshop, this.address] = room;
    const moved = copyTo(this.workshop.buffer, this.address, owner);
    if (!small) owner.relocate(moved);
    this.until = small ? arena.generation : FOR_GOOD;
    return this.workshop;
  }
}
