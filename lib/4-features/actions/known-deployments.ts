import { editionClaimFactoryAbi } from '../../../contracts/artifacts.generated';
import type { Address, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';

/** Whether this site's factory made the action. Only then is its state, and not just its code, known to be sound. */
export async function isEditionClaim(network: Network, action: Address): Promise<boolean> {
  if (!network.editionFactory) return false;
  return withChainErrors(
    chainReader(network).readContract({
      address: network.editionFactory,
      abi: editionClaimFactoryAbi,
      functionName: 'isDeployment',
      args: [action],
    }),
  );
}
