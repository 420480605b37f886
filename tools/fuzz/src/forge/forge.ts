import type { Random } from '../random.js';
import {
  decode,
  encode,
  isNode,
  isSection,
  type Node,
  type Place,
  placesIn,
  repairChecksums,
  SECTION_TYPES,
  type Value,
} from './container.js';
import { scramble, wrongNumber } from './numbers.js';
import { HOLLOW, REBUILDERS } from './rebuild.js';

export interface Forgery {
  readonly bytes: Uint8Array;
  /** What was done, in words. */
  readonly edits: readonly string[];
}

const isNumber = (value: Value) => typeof value === 'number';
const isString = (value: Value) => typeof value === 'string';
const isList = (value: Value) => Array.isArray(value);

/** A file's tree, and the edits that can be made to it. Each says what it did, or nothing if it found no place. */
class Editor {
  constructor(
    private readonly root: Node,
    /** Gives the tree of some sound file, to take parts from. */
    private readonly donor: () => Node,
    private readonly random: Random,
  ) {}

  private all<T extends Value>(fits: (value: Value) => value is T, root = this.root): Place<T>[] {
    return placesIn(root).filter((place): place is Place<T> => fits(place.value));
  }

  private edit<T extends Value>(places: Place<T>[], change: (place: Place<T>) => string | undefined) {
    const place = this.random.pick(places);
    const how = place && change(place);
    return how && `${place.path} ${how}`;
  }

  private wrong(value: number): number {
    const others = this.all(isNumber).map((place) => place.value);
    return wrongNumber(value, others, this.random);
  }

  scalar() {
    return this.edit(this.all(isNumber), ({ value, set }) => {
      const wrong = this.wrong(value);
      set(wrong);
      return `= ${wrong}`;
    });
  }

  /** Changes a number wherever it is stored. A length is often stored twice, and loading compares the copies. */
  scalarEverywhere() {
    return this.edit(this.all(isNumber), ({ value }) => {
      const wrong = this.wrong(value);
      const isNear = (other: number) => other === value || (value > 8 && Math.abs(other - value) === 1);
      for (const place of this.all(isNumber)) if (isNear(place.value)) place.set(wrong + place.value - value);
      for (const { value: cells } of this.random.oneIn(2) ? this.all(isSection) : []) {
        for (let i = Math.max(0, cells.length - 8); i < cells.length; i++) if (cells[i] === value) cells[i] = wrong;
      }
      return `= ${wrong}, and so its equals`;
    });
  }

  words() {
    const filled = this.all(isSection).filter(({ value }) => value.length > 0);
    return this.edit(filled, ({ value }) => scramble(value, this.random));
  }

  /** Changes a section's length, and now and then its type. */
  resize() {
    return this.edit(this.all(isSection), ({ value, set }) => {
      const { random } = this;
      const types = Object.values(SECTION_TYPES).filter((type) => value instanceof type || random.oneIn(12));
      const length = random.oneIn(2) ? value.length + random.below(13) - 6 : random.below(2 * value.length);
      const resized = new (random.pick(types))(Math.max(0, length));
      resized.set(value.subarray(0, resized.length));
      set(resized);
      return `= ${resized[Symbol.toStringTag]}(${resized.length})`;
    });
  }

  /** Swaps two sections of one type, or two structures of one kind. */
  swap() {
    const sortOf = (value: Value) => (isNode(value) ? value.kind : isSection(value) && value[Symbol.toStringTag]);
    const places = placesIn(this.root).filter(({ value }) => sortOf(value));
    return this.edit(places, (one) => {
      const isApart = ({ path }: Place) => !path.startsWith(one.path) && !one.path.startsWith(path);
      const other = this.random.pick(
        places.filter((place) => sortOf(place.value) === sortOf(one.value) && isApart(place)),
      );
      if (!other) return undefined;
      one.set(other.value);
      other.set(one.value);
      return `swapped with ${other.path}`;
    });
  }

  /** Replaces a field by the same field of another file, or else by any structure from that file. */
  graft() {
    const parts = placesIn(this.donor());
    return this.edit<Value>([...this.all(isNode), ...this.all(isList), ...this.all(isString)], ({ path, set }) => {
      const part = parts.find((place) => place.path === path) ?? this.random.pick(parts);
      set(part.value);
      return `taken from another file's ${part.path}`;
    });
  }

  remove() {
    return this.edit(placesIn(this.root), ({ set }) => {
      set(undefined);
      return 'removed';
    });
  }

  repeat() {
    const lists = this.all(isList).filter(({ value }) => value.length > 0);
    return this.edit(lists, ({ value }) => {
      const item = this.random.pick(value);
      value.push(...this.random.list(this.random.pick([1, 2, 40]), () => structuredClone(item)));
      return `grown to ${value.length} items`;
    });
  }

  version() {
    const node = this.random.pick([this.root, ...this.all(isNode).map(({ value }) => value)]);
    node.version = this.random.pick([-1, 0, 1, 1.5, 2, 3]);
    return `a ${node.kind} has version ${node.version}`;
  }

  hollow() {
    const places = this.all(isNode).filter(({ value }) => value.kind in HOLLOW);
    return this.edit(places, ({ value }) => {
      const length = Number(value.fields.length);
      value.fields = HOLLOW[value.kind](this.random.oneIn(2) ? length : this.wrong(length));
      return `hollow, of length ${value.fields.length}`;
    });
  }

  /**
   * Rebuilds a nested structure with wrong values. It loads that structure, so it must come before any edit that
   * damages it.
   */
  rebuild() {
    const places = this.all(isNode).filter(({ value }) => value.kind in REBUILDERS);
    return this.edit(places, ({ value, set }) => {
      const [rebuilt, how] = REBUILDERS[value.kind](value, this.random);
      set(rebuilt);
      return `rebuilt with ${how}`;
    });
  }
}

/** How often each edit is drawn. Those that tend to leave a file that still opens weigh most. */
const WEIGHTS = {
  words: 24,
  scalar: 4,
  scalarEverywhere: 3,
  hollow: 2,
  graft: 2,
  swap: 2,
  resize: 2,
  remove: 1,
  repeat: 1,
  version: 1,
} as const;

const EDITS = Object.entries(WEIGHTS).flatMap(([name, weight]) =>
  Array<keyof typeof WEIGHTS>(weight).fill(name as never),
);

/** `original` with a few random edits, under valid checksums. `donors` are sound files to take parts from. */
export function forge(original: Uint8Array, donors: readonly Uint8Array[], random: Random): Forgery {
  const root = decode(original);
  const editor = new Editor(root, () => decode(random.pick(donors)), random);
  const edits: string[] = [];
  const rebuilt = random.oneIn(4) && editor.rebuild();
  if (rebuilt) edits.push(rebuilt);
  const flips = random.oneIn(12) ? 1 + random.below(3) : 0;
  for (const wanted = random.pick([1, 1, 1, 2, 2, 3]); edits.length + flips < wanted; ) {
    const how = editor[random.pick(EDITS)]();
    if (how) edits.push(how);
  }
  const bytes = encode(root);
  for (let flip = 0; flip < flips; flip++) {
    const at = random.below(bytes.length);
    bytes[at] ^= 1 << random.below(8);
    edits.push(`byte ${at} = ${bytes[at]}`);
  }
  return { bytes: flips > 0 ? repairChecksums(bytes) : bytes, edits };
}
