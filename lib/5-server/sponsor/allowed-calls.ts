import { decodeFunctionData, erc20Abi, erc1155Abi, type Hex } from 'viem';
import { commitRegistryAbi, mediaRegistryAbi } from '../../../contracts/artifacts.generated';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { erc165Abi, tryRead } from '../../2-clients/chain/tokens';
import { hubAbi, wrappedCoinAbi } from '../../2-clients/lens/abi';
import type { AccountCall } from '../../2-clients/lens/account-calls';
import { isEditionClaim } from '../../4-features/actions/known-deployments';

const ERC_1155 = '0xd9b67a26';

const abi = [
  ...commitRegistryAbi,
  ...mediaRegistryAbi,
  ...erc20Abi,
  ...erc1155Abi,
  ...wrappedCoinAbi,
  ...hubAbi,
] as const;

function decode(data: Hex): ReturnType<typeof decodeFunctionData<typeof abi>> | undefined {
  try {
    return decodeFunctionData({ abi, data });
  } catch {
    return undefined;
  }
}

/** A collection is the artist's own, so no list can name it. It must be an ERC-1155, and the operator ours. */
async function isEditionApproval(
  network: Network,
  collection: Address,
  [operator, isApproved]: readonly [Address, boolean],
): Promise<boolean> {
  if (isApproved && !(await isEditionClaim(network, operator))) return false;
  const call = {
    address: collection,
    abi: erc165Abi,
    functionName: 'supportsInterface',
    args: [ERC_1155],
  } as const;
  return (await tryRead(chainReader(network).readContract(call))) === true;
}

/** Whether this is one of the calls that Stemma has accounts make outside Lens's API. Only those are paid for. */
export async function isAllowedCall(
  network: Network,
  wallet: Address,
  { target, data, value }: Required<AccountCall>,
): Promise<boolean> {
  const { contracts, lensActions, wrappedCoin } = network;
  const isTo = (address: Address): boolean => sameAddress(target, address);
  const isSaleOrTip = (action: Address): boolean =>
    sameAddress(action, lensActions.collect) || sameAddress(action, lensActions.tipping);
  if (data === '0x') return value > 0n && isTo(wallet);

  const call = decode(data);
  switch (call?.functionName) {
    case 'commit':
      return value === 0n && isTo(contracts.commitRegistry);
    case 'registerWithTerms':
      return value === 0n && isTo(contracts.mediaRegistry);
    case 'setApprovalForAll':
      return value === 0n && isEditionApproval(network, target, call.args);
    case 'deposit':
    case 'withdraw':
      return isTo(wrappedCoin);
    case 'approve':
      return isTo(wrappedCoin) && isSaleOrTip(call.args[0]);
    case 'executePostAction':
      return isTo(lensActions.hub) && isSaleOrTip(call.args[0]);
    default:
      return false;
  }
}
