/**
 * The storage key of the key session. It stands alone, so that signing out can drop it without loading cryptography.
 */
export const KEY_SESSION_ITEM = 'stemma.pass';
