/** On its own, so that signing out can drop the pass without loading any cryptography. */
export const KEY_SESSION_ITEM = 'stemma.pass';
