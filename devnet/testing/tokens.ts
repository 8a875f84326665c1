import { createWalletClient, encodeFunctionData, http, parseAbi, publicActions } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import * as artifacts from './contracts/artifacts.generated';

/** Sends plain transactions from a funded key, on any chain. */
export function plainWallet(rpcUrl, privateKey) {
  const client = createWalletClient({
    account: privateKeyToAccount(privateKey),
    transport: http(rpcUrl),
    pollingInterval: 50,
  }).extend(publicActions);
  async function send(request) {
    const receipt = await client.waitForTransactionReceipt({
      hash: await client.sendTransaction({ ...request, chain: null }),
    });
    if (receipt.status !== 'success') throw new Error('The transaction reverted.');
    return receipt;
  }
  const call = (to, signature, ...args) =>
    send({ to, data: encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args }) });
  return {
    call,
    /** `name` is TestCoin (ERC-20, six decimals), TestNft (ERC-721), TestEditions (ERC-1155) or TestAction. */
    async deploy(name) {
      const { contractAddress: address } = await send({ data: { ...artifacts }[name].bytecode });
      return {
        address,
        mint: (to, idOrAmount) => call(address, 'mint(address,uint256)', to, BigInt(idOrAmount)),
      };
    },
  };
}

/** Has a user's Lens account make a call. */
export function callAsAccount({ network, privateKey, profile }, target, signature, ...args) {
  const data = encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args });
  return plainWallet(network.rpcUrl, privateKey).call(
    profile.address,
    'executeTransactions((address,uint256,bytes)[])',
    [[target, 0n, data]],
  );
}
