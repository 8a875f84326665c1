import { randomUUID } from 'node:crypto';
import { memoryKeyValue } from '../1-base/util/key-value';
import { signIn } from '../3-domain/account/sign-in';
import { postComment } from '../3-domain/social/comment';

/** Comments without a browser, and returns the comment's id. `more` may hold a `moment` or a `warning`. */
export const comment = (user, { id }, text, more = {}) =>
  postComment(user, { commentOn: id }, { id: randomUUID(), text, ...more });

export const quote = (user, { id }, text) => postComment(user, { quoteOf: id }, { id: randomUUID(), text });

/** `manager`'s wallet, signed in to `artist`'s account. */
export async function asManager(manager, { profile, username }) {
  const actor = await signIn({ ...manager, store: memoryKeyValue() }, { profile, role: 'manager' });
  return { ...manager, ...actor, username, role: 'manager' };
}

/** Text that would run, or change the page, if it were ever taken for markup. */
export const HOSTILE = '<img src=x onerror=alert(1)><script>alert(2)</script> [a](javascript:alert(3))';
