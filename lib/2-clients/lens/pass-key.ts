/** On its own, so that signing out can drop the pass without loading any cryptography. */
export const PASS_KEY = 'stemma.pass';
