// Long loops on a move table, in AssemblyScript. Arguments of type `usize` are addresses.
export { reach, search } from './search';
export { spell, walk } from './walk';
