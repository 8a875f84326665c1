import { integer } from '../settings/formats';
import { badSetting, type Env, setting } from '../settings/read';
import type { KeyholderInfo, Network } from './types';
import { MAX_KEYHOLDERS } from './types';

/** Keyholders as the value of STEMMA_KEYHOLDERS. */
export const keyholdersSetting = (keyholders: KeyholderInfo[]): string =>
  keyholders
    .map(({ url, recipient, formerRecipients = [] }) => [url, recipient, ...formerRecipients].join(' '))
    .join(',');

/** Reads the settings for gates: the keyholders, their threshold, and the chains that conditions may name. */
export function readGateConfig(
  env: Env,
  chainId: number,
): Pick<Network, 'keyholders' | 'keyholderThreshold' | 'gateChainIds'> {
  const keyholders = setting('STEMMA_KEYHOLDERS', env) ?? [];
  const count = keyholders.length;
  if (
    count === 1 ||
    count > MAX_KEYHOLDERS ||
    new Set(keyholders.map(({ recipient }) => recipient)).size < count
  )
    throw badSetting(
      `STEMMA_KEYHOLDERS must name 2 to ${MAX_KEYHOLDERS} keyholders, each with a key of its own.`,
    );

  const typed = setting('STEMMA_KEYHOLDER_THRESHOLD', env);
  const keyholderThreshold = typed && count > 0 ? integer(2, count).parse(typed) : Math.floor(count / 2) + 1;
  if (!keyholderThreshold)
    throw badSetting(
      `STEMMA_KEYHOLDER_THRESHOLD is "${typed}". It must be a whole number from 2 to ${count}.`,
    );

  const otherChainIds = Object.keys(setting('STEMMA_CHAIN_RPC_URLS', env) ?? {}).map(Number);
  return { keyholders, keyholderThreshold, gateChainIds: [...new Set([chainId, ...otherChainIds])] };
}
