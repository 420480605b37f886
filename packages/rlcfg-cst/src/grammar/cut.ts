import { withRoom } from '@refrain/core/toolkit';
import { type Dictionary, TERMINAL } from './dictionary.js';
import { Grammar, LEFT, RIGHT, RULE_FIELDS, SPLIT, signedArray, startsOf } from './grammar.js';
import { NONE } from './passes.js';

const OFTEN = 2;

/** How often the rules name each symbol, counted up to `OFTEN`. */
function countUses({ parts, size }: Dictionary): Uint8Array {
  const uses = new Uint8Array(size);
  for (let symbol = 0; symbol < size; symbol++) {
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left === TERMINAL) continue;
    uses[left] = Math.min(OFTEN, uses[left] + 1);
    if (right >= 0) uses[right] = Math.min(OFTEN, uses[right] + 1);
  }
  return uses;
}

/** Expands `root` for as long as that meets pairs which are used nowhere else. */
function dissolve(dictionary: Dictionary, root: number): Uint32Array {
  const { parts } = dictionary;
  const uses = countUses(dictionary);
  let sequence = new Uint32Array(0);
  let count = 0;
  const pending = root === NONE ? [] : [root];
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left !== TERMINAL && right >= 0 && uses[symbol] < OFTEN) {
      pending.push(right, left);
    } else {
      sequence = withRoom(sequence, count + 1);
      sequence[count++] = symbol;
    }
  }
  return sequence.subarray(0, count);
}

/**
 * The grammar of the `length` values that `root` derives. Its terminals come first, and then its rules in postorder,
 * so that a rule is stored near its children and a descent misses the cache less.
 */
export function cutGrammar(dictionary: Dictionary, root: number, length: number): Grammar {
  const { parts, size, terminalCount } = dictionary;
  const entries = dissolve(dictionary, root);
  const ruleCount = size - terminalCount - Math.max(0, entries.length - 1);
  const terminals = new Float64Array(terminalCount);
  const rules = signedArray(RULE_FIELDS * ruleCount, Math.max(length, size));
  const names = new Uint32Array(size);
  /** The length of each symbol that has its name, and 0 for the others. */
  const lengths = new Float64Array(size);
  let nextTerminal = 0;
  let nextRule = 0;

  const rename = (symbol: number): number => {
    if (lengths[symbol] > 0) return names[symbol];
    const left = parts[2 * symbol];
    const right = parts[2 * symbol + 1];
    if (left === TERMINAL) {
      // Adding 0 turns −0 into 0.
      terminals[nextTerminal] = right + 0;
      lengths[symbol] = 1;
      names[symbol] = nextTerminal++;
    } else {
      const leftName = rename(left);
      const rightName = right < 0 ? right : rename(right);
      rules[RULE_FIELDS * nextRule + LEFT] = leftName;
      rules[RULE_FIELDS * nextRule + RIGHT] = rightName;
      rules[RULE_FIELDS * nextRule + SPLIT] = lengths[left];
      lengths[symbol] = right < 0 ? -right * lengths[left] : lengths[left] + lengths[right];
      names[symbol] = terminalCount + nextRule++;
    }
    return names[symbol];
  };

  const sequence = entries.map(rename);
  return new Grammar(terminals, rules, sequence, startsOf(entries, lengths));
}
