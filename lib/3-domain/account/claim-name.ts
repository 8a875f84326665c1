import { formatAmount } from '../../1-base/money/amount';
import { sameAddress } from '../../1-base/network/address';
import { StemmaError } from '../../1-base/util/errors';
import { registerUsername } from '../../2-clients/lens/account-writes';
import { fetchProfile } from '../../2-clients/lens/accounts';
import type { Actor, Session } from '../../2-clients/lens/actor';
import { findNameObstacle, type NameRules, priceOfName } from '../../2-clients/lens/namespace';
import { approveSpending } from '../../2-clients/lens/payments';
import type { Profile } from '../../2-clients/lens/profile';
import type { Charge } from '../../2-clients/lens/rule-config';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { sameCharges } from './follow-terms';

/** Options for claiming a username. `agreed` is the price that the person saw. A name is never bought at another. */
export type NameOptions = WriteOptions & { agreed?: Charge | null };

/** Throws whatever would stop this wallet from taking the name. */
export async function requireName(
  session: Session,
  rules: NameRules,
  name: string,
  { agreed }: NameOptions,
): Promise<void> {
  const obstacle = await findNameObstacle(session, rules, name);
  if (obstacle) throw obstacle;
  const price = priceOfName(rules, name);
  if (price && !sameCharges([price], agreed ? [agreed] : []))
    throw new StemmaError(
      'not-allowed',
      `@${name} now costs ${formatAmount(price.amount, price.asset)}. Nothing was paid.`,
    );
}

/** Gives an account a name in the app's namespace. The wallet pays, and is the one that a token gate looks at. */
export async function claimName(
  actor: Actor,
  rules: NameRules,
  name: string,
  options: NameOptions = {},
): Promise<Profile> {
  const { network, profile } = actor;
  // An earlier try may have gone through unheard.
  if (!sameAddress((await fetchProfile(network, name))?.address, profile.address)) {
    await requireName(actor, rules, name, options);
    const price = priceOfName(rules, name);
    if (price) await approveSpending(actor, price.asset, price.amount, options);
    await registerUsername(actor, name, price, options);
  }
  return { ...profile, username: name, name: (await fetchProfile(network, profile.address))?.name ?? name };
}
