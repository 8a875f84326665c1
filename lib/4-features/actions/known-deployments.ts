import { parseAbi } from 'viem';
import type { Address, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { onChain } from '../../2-clients/chain/errors';

export const editionFactoryAbi = parseAbi([
  'event Deployed(address indexed action)',
  'function deploy(string metadataURI) returns (address action)',
  'function hub() view returns (address)',
  'function isDeployment(address action) view returns (bool)',
]);

/** Whether this site's factory made the action. Only then is its state, and not just its code, known to be sound. */
export async function isEditionClaim(network: Network, action: Address): Promise<boolean> {
  if (!network.editionFactory) return false;
  return onChain(
    chainReader(network).readContract({
      address: network.editionFactory,
      abi: editionFactoryAbi,
      functionName: 'isDeployment',
      args: [action],
    }),
  );
}
