import { identityToRecipient } from 'age-encryption';
import { StemmaError } from '../../1-base/util/errors';
import { identitiesIn } from '../../3-domain/gate/age';

/** A keyholder's keys, newest first, from a setting or a file called `source`. The message never quotes them. */
export async function readKeyholderKeys(text: string, source: string): Promise<string[]> {
  const identities = identitiesIn(text);
  const rest = text.replace(/^#.*|AGE-SECRET-KEY-1[A-Z0-9]{58}|[\s,]/gm, '');
  const valid = await Promise.all(
    identities.map((identity) => identityToRecipient(identity).catch(() => false)),
  );
  if (identities.length > 0 && !rest && valid.every(Boolean)) return identities;
  throw new StemmaError(
    'bad-setting',
    `${source} must be one or more age keys (AGE-SECRET-KEY-1…), newest first. Make one with: npm run keygen`,
  );
}
