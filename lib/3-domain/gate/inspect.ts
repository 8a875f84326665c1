import { BaseError, erc20Abi, HttpRequestError, RpcRequestError, TimeoutError } from 'viem';
import { z } from 'zod';
import { bounded } from '../../1-base/text/format';
import { StemmaError } from '../../1-base/util/errors';
import { unlessReverted } from '../../2-clients/chain/owners';
import { erc165Abi } from '../../2-clients/chain/tokens';
import { addressSchema } from '../track/gate-rule';
import type { Chains } from './chains';
import { planCall } from './view-call';

const INTERFACES = { 'ERC-721': '0x80ac58cd', 'ERC-1155': '0xd9b67a26' } as const;
/** Some contracts refuse to answer about the zero address. */
const SOMEONE = '0x000000000000000000000000000000000000dEaD';

export const ContractQuerySchema = z.object({
  chainId: z.number().int(),
  contract: addressSchema,
  kind: z.enum(['ERC-721', 'ERC-1155', 'ERC-20', 'call']),
  call: z
    .object({
      signature: z.string().max(300),
      args: z.array(z.string().max(200)).max(8),
      value: z.string().max(200),
    })
    .optional(),
});

export type ContractQuery = z.infer<typeof ContractQuerySchema>;
export type ContractFacts = { name?: string; symbol?: string; decimals?: number };

/** The node's own message is not shown, because it quotes the node's URL. */
const unreachable = (chainId: number, cause: unknown): StemmaError =>
  new StemmaError(
    'unreachable',
    `Chain ${chainId} is not answering, so the contract could not be checked. Try again.`,
    { cause },
  );

/** Checks that a contract exists and is of the kind claimed. Throws a sentence if not. */
export async function inspectContract(
  chains: Chains,
  { chainId, contract: address, kind, call }: ContractQuery,
): Promise<ContractFacts> {
  const chain = chains(chainId);
  const wrong = (message: string): StemmaError => new StemmaError('bad-input', message);
  const answer = <T>(question: Promise<T>): Promise<T | undefined> =>
    unlessReverted(question).catch((error) => {
      const isOutage =
        error instanceof BaseError &&
        error.walk((cause) =>
          [HttpRequestError, RpcRequestError, TimeoutError].some((type) => cause instanceof type),
        );
      if (isOutage) throw unreachable(chainId, error);
      return undefined;
    });
  const token = { address, abi: erc20Abi } as const;
  if (!(await answer(chain.getCode({ address }))))
    throw wrong(`There is no contract at this address on chain ${chainId}.`);

  if (kind === 'call') {
    if (!call) throw wrong('Name the function to call.');
    const { accepts: _, ...request } = planCall({ ...call, comparison: '==' }, SOMEONE);
    if ((await answer(chain.readContract({ address, ...request }))) === undefined)
      throw wrong('The contract does not answer this function. Check its name, types and arguments.');
    return {};
  }
  const supports = async (standard: keyof typeof INTERFACES): Promise<string | false> =>
    (await answer(
      chain.readContract({
        address,
        abi: erc165Abi,
        functionName: 'supportsInterface',
        args: [INTERFACES[standard]],
      }),
    )) === true && standard;
  const [erc721, erc1155, name, symbol, decimals, balance] = await Promise.all([
    supports('ERC-721'),
    supports('ERC-1155'),
    answer(chain.readContract({ ...token, functionName: 'name' })),
    answer(chain.readContract({ ...token, functionName: 'symbol' })),
    answer(chain.readContract({ ...token, functionName: 'decimals' })),
    answer(chain.readContract({ ...token, functionName: 'balanceOf', args: [SOMEONE] })),
  ]);
  const actual =
    erc721 || erc1155 || (decimals !== undefined && decimals <= 77 && balance !== undefined && 'ERC-20');
  if (actual !== kind)
    throw wrong(
      actual ? `This contract is an ${actual}, not an ${kind}.` : `This contract is not an ${kind}.`,
    );
  return { name: bounded(name, 60) || undefined, symbol: bounded(symbol, 20) || undefined, decimals };
}
