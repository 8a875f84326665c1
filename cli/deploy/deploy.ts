import {
  type Abi,
  type Address,
  createPublicClient,
  createWalletClient,
  defineChain,
  formatEther,
  getAddress,
  http,
  isAddress,
} from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { CommitRegistry, EditionClaimFactory, MediaRegistry } from '../../contracts/artifacts.generated';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import { type Env, requireSetting } from '../../lib/1-base/settings/read';
import { messageOf, StartError } from '../../lib/2-clients/system/errors';
import { localEnv } from '../local-env';
import { readEvmSupport } from './interpreter';

export type DeployOptions = { network?: string; 'rpc-url'?: string; check?: boolean };

const REGISTRIES = [
  ['STEMMA_COMMIT_REGISTRY', 'CommitRegistry', CommitRegistry],
  ['STEMMA_MEDIA_REGISTRY', 'MediaRegistry', MediaRegistry],
] as const;
const FACTORY = ['STEMMA_EDITION_FACTORY', 'EditionClaimFactory', EditionClaimFactory] as const;

/** Stands in for the settings that exist only after a deployment, so that the rest can be read as usual. */
const NOT_YET = `0x${'1'.repeat(40)}`;

/** Settings that describe the chosen network, before anything is deployed on it. */
export async function envFor(given: Env, options: DeployOptions): Promise<Env> {
  return {
    ...(await localEnv({ ...given, STEMMA_NETWORK: options.network ?? given.STEMMA_NETWORK })),
    ...(options['rpc-url'] && { STEMMA_RPC_URL: options['rpc-url'] }),
    STEMMA_LENS_APP: NOT_YET,
    STEMMA_COMMIT_REGISTRY: NOT_YET,
    STEMMA_MEDIA_REGISTRY: NOT_YET,
  };
}

/**
 * Deploys Stemma's contracts.
 * Returns the settings for what it deployed. `say` hears of each step, and `save` of the settings so far.
 */
export async function deploy(
  given: Env,
  options: DeployOptions,
  say: (line: string) => void,
  { withFactory, save }: { withFactory?: boolean; save?: (settings: Env) => Promise<void> } = {},
): Promise<Env> {
  const env = await envFor(given, options);
  const { name, chainId, rpcUrl, coin, lensActions } = readNetworkConfig(env);
  // Not Lens's chain object, which may send a deployment as native EraVM code.
  const chain = defineChain({
    id: chainId,
    name,
    nativeCurrency: { name: coin, symbol: coin, decimals: 18 },
    rpcUrls: { default: { http: [rpcUrl] } },
  });
  const client = createPublicClient({ chain, transport: http(), pollingInterval: 500, cacheTime: 0 });
  const step = <T>(what: string, work: Promise<T>): Promise<T> =>
    work.catch((cause) => Promise.reject(new StartError(`${what}: ${messageOf(cause)}`, { cause })));

  const node = `The RPC node at ${new URL(rpcUrl).host}`;
  const found = await step(`${node} is not answering`, client.getChainId());
  if (found !== chainId)
    throw new StartError(`${node} serves chain ${found}, and ${name} is chain ${chainId}.`);
  const support = await step(`${node} is not answering`, readEvmSupport(client));
  if (support === 'off')
    throw new StartError(
      `Chain ${chainId} is a ZKsync chain with its EVM interpreter off, so it cannot run these contracts as they are compiled. ` +
        'Nothing was sent. Compile them with zksolc instead: see "Without the EVM interpreter" in docs/operators/README.md.',
    );
  say(`Chain ${chainId} runs EVM bytecode${support === 'interpreted' ? ', through its interpreter' : ''}.`);
  if (options.check) return {};

  const account = privateKeyToAccount(requireSetting('STEMMA_DEPLOYER_KEY', env));
  const wallet = createWalletClient({ account, chain, transport: http() });
  const settings: Env = { STEMMA_NETWORK: name };
  let isAllNew = true;
  for (const [setting, title, { abi, bytecode }] of [...REGISTRIES, ...(withFactory ? [FACTORY] : [])]) {
    const known = given[setting]?.trim() ?? '';
    if (isAddress(known, { strict: false }) && (await step(node, client.getCode({ address: known })))) {
      say(`${title} is already at ${known}, as ${setting} says. Unset that to deploy another.`);
      settings[setting] = known;
      isAllNew = false;
      await save?.(settings);
      continue;
    }
    const balance = await step(node, client.getBalance({ address: account.address }));
    if (balance === 0n)
      throw new StartError(`The deployer ${account.address} has no ${coin} to pay for gas.`);
    const hash = await step(
      `${title} could not be sent from ${account.address}, which has ${formatEther(balance)} ${coin}`,
      wallet.deployContract({
        abi: abi as Abi,
        bytecode,
        args: setting === FACTORY[0] ? [lensActions.hub] : [],
      }),
    );
    say(`Sent ${title} in ${hash}.`);
    const receipt = await step(
      `${hash} has no receipt yet. Look it up before deploying again`,
      client.waitForTransactionReceipt({ hash }),
    );
    if (receipt.status !== 'success' || !receipt.contractAddress)
      throw new StartError(`${title} reverted in ${hash}.`);
    settings[setting] = getAddress(receipt.contractAddress as Address);
    if (isAllNew) settings.STEMMA_FIRST_BLOCK ??= String(receipt.blockNumber);
    await save?.(settings);
    const advice = save ? '' : ` If a later step fails, set ${setting} to that and run this again.`;
    say(`${title} is at ${settings[setting]}.${advice}`);
  }
  return settings;
}
