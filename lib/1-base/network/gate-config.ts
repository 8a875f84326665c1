import type { KeyholderInfo, Network } from './types';

type Env = Record<string, string | undefined>;

const MOST_KEYHOLDERS = 9;

export const isWebUrl = (value: string): boolean => /^https?:\/\//.test(value) && URL.canParse(value);

const entriesOf = (text = ''): string[] =>
  text
    .split(',')
    .map((entry) => entry.trim())
    .filter(Boolean);

/** RPC URLs by chain id, for conditions on other chains. They may hold secrets, so no message quotes them. */
export function readOtherRpcUrls(env: Env, problems: string[] = []): Record<number, string> {
  const urls: Record<number, string> = {};
  for (const [index, entry] of entriesOf(env.STEMMA_CHAIN_RPC_URLS).entries()) {
    const [, chainId, url = ''] = /^([1-9]\d{0,14})=(.+)$/.exec(entry) ?? [];
    if (isWebUrl(url)) urls[Number(chainId)] = url;
    else
      problems.push(`STEMMA_CHAIN_RPC_URLS has a malformed entry ${index + 1}. Write each as CHAIN_ID=URL.`);
  }
  return urls;
}

export const keyholdersSetting = (keyholders: KeyholderInfo[]): string =>
  keyholders
    .map(({ url, recipient, formerRecipients = [] }) => [url, recipient, ...formerRecipients].join(' '))
    .join(',');

export function readGateConfig(
  env: Env,
  chainId: number,
  problems: string[],
): Pick<Network, 'keyholders' | 'keyholderThreshold' | 'gateChainIds'> {
  const keyholders = entriesOf(env.STEMMA_KEYHOLDERS).map((entry, index): KeyholderInfo => {
    const [url = '', recipient = '', ...formerRecipients] = entry.split(/\s+/);
    if (!isWebUrl(url) || ![recipient, ...formerRecipients].every((key) => /^age1[a-z0-9]{58}$/.test(key)))
      problems.push(
        `STEMMA_KEYHOLDERS has a malformed entry ${index + 1}. Write each as a URL, a space and its public key (age1…).`,
      );
    return { url, recipient, ...(formerRecipients.length > 0 && { formerRecipients }) };
  });
  const count = keyholders.length;
  if (
    count === 1 ||
    count > MOST_KEYHOLDERS ||
    new Set(keyholders.map(({ recipient }) => recipient)).size < count
  )
    problems.push(
      `STEMMA_KEYHOLDERS must name 2 to ${MOST_KEYHOLDERS} keyholders, each with a key of its own.`,
    );

  const typed = env.STEMMA_KEYHOLDER_THRESHOLD?.trim();
  const keyholderThreshold = typed ? Number(typed) : Math.floor(count / 2) + 1;
  if (
    typed &&
    count > 0 &&
    !(Number.isInteger(keyholderThreshold) && keyholderThreshold >= 2 && keyholderThreshold <= count)
  )
    problems.push(`STEMMA_KEYHOLDER_THRESHOLD is "${typed}". It must be a whole number from 2 to ${count}.`);

  const gateChainIds = [...new Set([chainId, ...Object.keys(readOtherRpcUrls(env, problems)).map(Number)])];
  return { keyholders, keyholderThreshold, gateChainIds };
}
