import { evmAddress, graphql, RulesSubject } from '@lens-protocol/client';
import { canCreateUsername } from '@lens-protocol/client/actions';
import { parseUnits } from 'viem';
import { formatAmount, formatBalance } from '../../1-base/money/amount';
import type { Network } from '../../1-base/network/types';
import { bounded, plural } from '../../1-base/text/format';
import { StemmaError } from '../../1-base/util/errors';
import { balanceIn } from '../chain/tokens';
import { walletAddress } from '../wallet/signer';
import type { Session } from './actor';
import { queryLens, unwrap } from './client';
import { type Charge, ConfigFields, describeHolding, readCharge, settingOf } from './rule-config';
import { LENS_LENGTHS, type Lengths, usernameTakenError } from './username';

const NamespaceQuery = graphql(
  `query StemmaNamespace($request: NamespaceRequest!) {
    value: namespace(request: $request) {
      namespace
      rules {
        required { type config { ...StemmaRuleConfig } }
        anyOf { type config { ...StemmaRuleConfig } }
      }
    }
  }`,
  [ConfigFields],
);

/** A username namespace's rules: lengths, price and token gate. */
export type NameRules = Lengths & {
  namespace: string;
  price: (Charge & { byLength: [length: number, amount: bigint][] }) | null;
  /** What the wallet must hold, in words. */
  holding: string | null;
};

export async function fetchNameRules(network: Network): Promise<NameRules> {
  const found = await queryLens(network, NamespaceQuery, {
    request: { namespace: evmAddress(network.lensNamespace) },
  });
  if (!found)
    throw new StemmaError(
      'bad-setting',
      `Lens has no username namespace at ${network.lensNamespace}. Tell this site’s operator.`,
    );
  const rules = [...found.rules.required, ...found.rules.anyOf];
  const [length = [], priced, gate] = ['USERNAME_LENGTH', 'PRICE_PER_LENGTH', 'TOKEN_GATED'].map(
    (wanted) => rules.find(({ type }) => type === wanted)?.config,
  );
  const charge = priced && (await readCharge(network, priced));
  const overrides = (priced ?? [])
    .flatMap((entry) => (entry.__typename === 'ArrayKeyValue' ? entry.array : []))
    .flatMap((entry) => (entry.__typename === 'DictionaryKeyValue' ? [entry.dictionary] : []));
  const fallback = found.namespace === 'lens' ? LENS_LENGTHS : { ...LENS_LENGTHS, shortest: 1 };
  return {
    namespace: bounded(found.namespace, 40),
    shortest: Number(settingOf(length, 'minLength')) || fallback.shortest,
    longest: Number(settingOf(length, 'maxLength')) || fallback.longest,
    price: charge
      ? {
          ...charge,
          byLength: overrides.map((pair) => [
            Number(settingOf(pair, 'length')),
            parseUnits(settingOf(pair, 'amount') ?? '0', charge.asset.decimals),
          ]),
        }
      : null,
    holding: gate ? describeHolding(gate) : null,
  };
}

/** What a username costs. Null when it is free. */
export function priceOfName({ price }: NameRules, name: string): Charge | null {
  const amount = price?.byLength.find(([length]) => length === name.length)?.[1] ?? price?.amount;
  return price && amount ? { asset: price.asset, amount } : null;
}

/** The rules beyond length and characters, a sentence each. */
export function explainNameRules({ price, holding }: NameRules): string[] {
  const cost = (amount: bigint): string =>
    price && amount > 0n ? formatAmount(amount, price.asset) : 'free';
  const lengths =
    price?.byLength.map(([length, amount]) => `${plural(length, 'character')}: ${cost(amount)}`) ?? [];
  return [
    holding && `Your wallet must hold ${holding}.`,
    price &&
      (lengths.length > 0
        ? `A name’s price goes by its length. ${[...lengths, `any other: ${cost(price.amount)}`].join('; ')}.`
        : `A name costs ${cost(price.amount)}, once.`),
  ].flatMap((sentence) => sentence || []);
}

/** Why this wallet cannot have a well-formed name, or null if it can. */
export async function findNameObstacle(
  session: Session,
  rules: NameRules,
  name: string,
): Promise<StemmaError | null> {
  const { network } = session;
  const verdict = await unwrap(
    canCreateUsername(session.lens, {
      localName: name,
      namespace: evmAddress(network.lensNamespace),
      rulesSubject: RulesSubject.Signer,
    }),
  );
  if (verdict.__typename === 'UsernameTaken') return usernameTakenError(name);
  if (verdict.__typename !== 'NamespaceOperationValidationFailed') return null;

  const { required = [], anyOf = [] } = verdict.unsatisfiedRules ?? {};
  const fails = (type: string): boolean => [...required, ...anyOf].some((rule) => rule.type === type);
  if (fails('USERNAME_RESERVED'))
    return new StemmaError('not-allowed', `@${name} is reserved. Choose another username.`);
  if (fails('TOKEN_GATED'))
    return new StemmaError(
      'not-allowed',
      `Names here are for holders of ${rules.holding}, and your wallet is not one.`,
    );
  const price = priceOfName(rules, name);
  if (!price || !fails('PRICE_PER_LENGTH'))
    return new StemmaError('not-allowed', bounded(verdict.reason, 300));
  const has = await balanceIn(network, price.asset, walletAddress(session));
  return new StemmaError(
    price.asset.token ? 'not-allowed' : 'insufficient-funds',
    `@${name} costs ${formatAmount(price.amount, price.asset)}, and your wallet has ${formatBalance(has, price.asset)}.`,
  );
}
