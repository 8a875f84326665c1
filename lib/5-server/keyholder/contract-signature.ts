import {
  encodeDeployData,
  erc6492SignatureValidatorAbi,
  erc6492SignatureValidatorByteCode,
  type Hex,
  isErc6492Signature,
  type PublicClient,
} from 'viem';
import type { Address, Hash } from '../../1-base/network/types';
import { unlessReverted } from '../../2-clients/chain/owners';

/**
 * Whether a contract wallet accepts a signature (ERC-1271), also one that is not deployed yet (ERC-6492).
 * viem's `verifyHash` is not used because it takes a node's failure for a bad signature.
 */
export async function isContractSignature(
  chain: PublicClient,
  wallet: Address,
  hash: Hash,
  signature: Hex,
): Promise<boolean> {
  if (!isErc6492Signature(signature) && !(await chain.getCode({ address: wallet }))) return false;
  const data = encodeDeployData({
    abi: erc6492SignatureValidatorAbi,
    bytecode: erc6492SignatureValidatorByteCode,
    args: [wallet, hash, signature],
  });
  return BigInt((await unlessReverted(chain.call({ data })))?.data ?? 0) === 1n;
}
