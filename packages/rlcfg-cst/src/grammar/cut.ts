// Turns the derivation of one symbol into the form of GNP §6.3: a long start rule over rules that repeat.
import { EliasFano } from '@refrain/bitvectors';
import { withRoom } from '@refrain/core/internal';
import { type Dictionary, TERMINAL } from './dictionary.js';
import { Grammar } from './grammar.js';
import { NONE } from './passes.js';
import { LEFT, RIGHT, RULE_FIELDS, SPLIT, signedArray } from './tables.js';

/** Whether a symbol is used once or more often, or has been dissolved into the start rule. */
const UNUSED = 0;
const ONCE = 1;
const OFTEN = 2;
const DISSOLVED = 3;

function countUses({ parts, size }: Dictionary): Uint8Array {
  const uses = new Uint8Array(size);
  for (let symbol = 0; symbol < size; symbol++) {
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left === TERMINAL) continue;
    uses[left] = uses[left] === UNUSED ? ONCE : OFTEN;
    if (right >= 0) uses[right] = uses[right] === UNUSED ? ONCE : OFTEN;
  }
  return uses;
}

/** Expands `root` for as long as that meets pairs which are used nowhere else, and marks those in `uses`. */
function dissolve({ parts }: Dictionary, root: number, uses: Uint8Array): Uint32Array {
  let sequence = new Uint32Array(0);
  let count = 0;
  const pending = root === NONE ? [] : [root];
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left !== TERMINAL && right >= 0 && uses[symbol] !== OFTEN) {
      uses[symbol] = DISSOLVED;
      pending.push(right, left);
    } else {
      sequence = withRoom(sequence, count + 1);
      sequence[count++] = symbol;
    }
  }
  return sequence.subarray(0, count);
}

/** The grammar of the `length` values that `root` derives, with its terminals numbered before its rules. */
export function cutGrammar(dictionary: Dictionary, root: number, length: number): Grammar {
  const { parts, size } = dictionary;
  const uses = countUses(dictionary);
  const sequence = dissolve(dictionary, root, uses);
  let terminalCount = 0;
  for (let symbol = 0; symbol < size; symbol++) if (parts[2 * symbol] === TERMINAL) terminalCount++;
  const ruleCount = size - terminalCount - Math.max(0, sequence.length - 1);

  const terminals = new Float64Array(terminalCount);
  const rules = signedArray(RULE_FIELDS * ruleCount, Math.max(length, size));
  const names = new Uint32Array(size);
  const lengths = new Float64Array(size);
  for (let symbol = 0, terminal = 0, rule = 0; symbol < size; symbol++) {
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left === TERMINAL) {
      // Adding 0 turns −0 into 0.
      terminals[terminal] = right + 0;
      lengths[symbol] = 1;
      names[symbol] = terminal++;
    } else if (uses[symbol] !== DISSOLVED) {
      rules[RULE_FIELDS * rule + LEFT] = names[left];
      rules[RULE_FIELDS * rule + RIGHT] = right < 0 ? right : names[right];
      rules[RULE_FIELDS * rule + SPLIT] = lengths[left];
      lengths[symbol] = right < 0 ? -right * lengths[left] : lengths[left] + lengths[right];
      names[symbol] = terminalCount + rule++;
    }
  }
  const starts = new Float64Array(sequence.length + 1);
  for (let i = 0; i < sequence.length; i++) starts[i + 1] = starts[i] + lengths[sequence[i]];
  return new Grammar(
    terminals,
    rules,
    sequence.map((symbol) => names[symbol]),
    EliasFano.from(starts),
  );
}
