import { getAddress, maxUint256 } from 'viem';
import type { Address } from '../../1-base/network/types';

export type Subjects = { postIds: string[]; accounts: Address[] };

const MOST = 20;
const MAX_DEPTH = 4;
const POST_KEY = /^(.*post(id)?s?|id|root|parent)$/;
const ACCOUNT_KEY = /^(.*(account|author)s?|collector|owner|source)$/;

/** Every text in a JSON value, with the name of its field in lower case and without separators. */
function* fieldsOf(value: unknown, key = '', depth = 0): Generator<[key: string, text: string]> {
  if (typeof value === 'string') yield [key, value];
  else if (Number.isSafeInteger(value)) yield [key, String(value)];
  else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH) {
    for (const [name, inner] of Object.entries(value))
      yield* fieldsOf(inner, Array.isArray(value) ? key : name.toLowerCase().replace(/[_-]/g, ''), depth + 1);
  }
}

function parsed(message: string): unknown {
  try {
    return JSON.parse(message);
  } catch {
    return undefined;
  }
}

/**
 * The posts and accounts that a notification seems to be about. Lens does not publish the fields of its
 * messages, so this goes by likely names; a wrong guess costs one needless read.
 */
export function subjectsOf(message: string): Subjects {
  const postIds = new Set<string>();
  const accounts = new Set<Address>();
  for (const [key, text] of fieldsOf(parsed(message))) {
    const address = /^(?:account_)?(?:0x)?([0-9a-f]{40})$/i.exec(text)?.[1];
    if (address && ACCOUNT_KEY.test(key)) accounts.add(getAddress(`0x${address.toLowerCase()}`));
    else if (POST_KEY.test(key) && /^(\d{1,78}|0x[0-9a-f]{64})$/i.test(text) && BigInt(text) <= maxUint256)
      postIds.add(BigInt(text).toString());
  }
  return { postIds: [...postIds].slice(0, MOST), accounts: [...accounts].slice(0, MOST) };
}
