import { type FragmentOf, graphql } from '@lens-protocol/client';
import { parseUnits } from 'viem';
import type { Asset } from '../../1-base/money/asset';
import type { Network } from '../../1-base/network/types';
import { bounded, shortAddress } from '../../1-base/text/format';
import { fetchAsset } from '../chain/tokens';

export const ConfigFields = graphql(`
  fragment StemmaRuleConfig on AnyKeyValue {
    __typename
    ... on IntKeyValue { key int }
    ... on IntNullableKeyValue { key optionalInt }
    ... on AddressKeyValue { key address }
    ... on StringKeyValue { key string }
    ... on BigDecimalKeyValue { key bigDecimal }
    ... on ArrayKeyValue {
      key
      array {
        __typename
        ... on DictionaryKeyValue {
          dictionary {
            __typename
            ... on IntKeyValue { key int }
            ... on BigDecimalKeyValue { key bigDecimal }
          }
        }
      }
    }
  }
`);

export type RuleConfig = readonly FragmentOf<typeof ConfigFields>[];

/** A rule's settings come as a list of typed pairs. This is one of them, as text. */
export function settingOf(config: readonly object[], key: string): string | undefined {
  const pair = config.find((entry) => 'key' in entry && entry.key === key) ?? {};
  const value = Object.entries(pair).find(([name]) => name !== 'key' && name !== '__typename')?.[1];
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** An amount of an asset to pay. */
export type Charge = { asset: Asset; amount: bigint };

/** The price in a payment rule's settings. */
export async function readCharge(network: Network, config: RuleConfig): Promise<Charge> {
  const asset = await fetchAsset(network, settingOf(config, 'assetContract') ?? '');
  return { asset, amount: parseUnits(settingOf(config, 'amount') ?? '0', asset.decimals) };
}

/** What a token gate asks for, such as "2 FAN (0x1234…abcd)". Any token can take any symbol, hence the address. */
export function describeHolding(config: RuleConfig): string {
  const typeId = settingOf(config, 'typeId');
  return [
    bounded(settingOf(config, 'amount'), 40),
    bounded(settingOf(config, 'assetSymbol'), 12) || 'of the token',
    typeId && `#${bounded(typeId, 20)}`,
    `(${shortAddress(settingOf(config, 'assetContract') ?? '')})`,
  ]
    .filter(Boolean)
    .join(' ');
}
