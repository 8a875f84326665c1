import { evmAddress, RulesSubject } from '@lens-protocol/client';
import { createUsername } from '@lens-protocol/client/actions';
import { formatAmount } from '../../1-base/money/amount';
import { sameAddress } from '../../1-base/network/address';
import { StemmaError } from '../../1-base/util/errors';
import { approveSpending } from '../../2-clients/funds/moves';
import { fetchProfile } from '../../2-clients/lens/accounts';
import type { Actor, Session } from '../../2-clients/lens/actor';
import type { Profile } from '../../2-clients/lens/profile';
import type { Charge } from '../../2-clients/lens/rule-config';
import { settleWrite } from '../../2-clients/lens/settle';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { sameCharges } from './follow-terms';
import { findNameObstacle, type NameRules, priceOfName } from './namespace';

/** `agreed` is the price that the person saw. A name is never bought at another. */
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
    const username = { localName: name, namespace: evmAddress(network.lensNamespace) };
    await settleWrite(
      actor,
      () => createUsername(actor.lens, { username, rulesSubject: RulesSubject.Signer }),
      {
        ...options,
        pays: price ? [price] : [],
      },
    );
  }
  return { ...profile, username: name, name: (await fetchProfile(network, profile.address))?.name ?? name };
}
