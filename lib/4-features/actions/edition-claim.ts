import { action } from '@lens-protocol/metadata';
import {
  decodeAbiParameters,
  encodeDeployData,
  encodeFunctionData,
  erc1155Abi,
  type Hex,
  keccak256,
  parseEventLogs,
  stringToHex,
} from 'viem';
import { ArtistEditions, editionClaimFactoryAbi } from '../../../contracts/artifacts.generated';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { chainReader } from '../../2-clients/chain/client';
import { tryRead } from '../../2-clients/chain/tokens';
import { MANAGER_MAY_NOT_SPEND, maySpend } from '../../2-clients/funds/balances';
import type { Actor } from '../../2-clients/lens/actor';
import type { ActionCall } from '../../2-clients/lens/custom-actions';
import { deployContract, sendAsAccount, sendFromWallet } from '../../2-clients/lens/send-as-account';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import type { Wallet } from '../../2-clients/wallet/signer';
import { isEditionClaim } from './known-deployments';

export { isEditionClaim };

const keyOf = (name: string): Hex => keccak256(stringToHex(`stemma.param.${name}`));

/** Lens's metadata standard asks who made an action, by email address, and where its source is. */
export type Maker = { authors: string[]; source: string };

/** The edition claim's Lens action metadata, from which apps build its form. */
export const editionClaimMetadata = (maker: Maker): ReturnType<typeof action> =>
  action({
    ...maker,
    name: 'Claim an edition',
    description:
      'Gives each Lens account one free copy of a token from the artist’s own ERC-1155 collection, while they last.',
    configureParams: [
      { key: keyOf('collection'), name: 'Collection', type: 'address' },
      { key: keyOf('tokenId'), name: 'Token id', type: 'uint256' },
      { key: keyOf('supply'), name: 'Copies to give', type: 'uint32' },
    ],
    executeParams: [{ key: keyOf('note'), name: 'Public note to the artist (optional)', type: 'string' }],
  });

/**
 * Has the site's factory deploy contracts/EditionClaimAction.sol, which publishes `metadata` to Lens as it is
 * made. One serves every artist.
 */
export async function deployEditionClaim(wallet: Wallet, metadata: object): Promise<Address> {
  const { network } = wallet;
  if (!network.editionFactory)
    throw new StemmaError('bad-setting', 'STEMMA_EDITION_FACTORY is not set. "stemma setup" deploys one.');
  const args = [await uploadBlob(network, jsonBlob(metadata))] as const;
  const data = encodeFunctionData({ abi: editionClaimFactoryAbi, functionName: 'deploy', args });
  const { logs } = await sendFromWallet(wallet, { to: network.editionFactory, data });
  const [deployed] = parseEventLogs({ abi: editionClaimFactoryAbi, logs });
  if (!deployed)
    throw new StemmaError('bad-setting', 'STEMMA_EDITION_FACTORY is not an EditionClaimFactory.');
  return deployed.args.action;
}

/** Deploys a collection in which the artist's Lens account holds every copy of token 1. */
export function deployEditions(
  wallet: Wallet,
  { artist, uri, copies }: { artist: Address; uri: string; copies: bigint },
): Promise<Address> {
  return deployContract(wallet, encodeDeployData({ ...ArtistEditions, args: [uri, artist, copies] }));
}

const paramOf = ({ params }: ActionCall, name: string): Hex | undefined =>
  params.find(({ key }) => key === keyOf(name))?.data;

const approval = (collection: Address, operator: Address, isApproved: boolean) => ({
  target: collection,
  data: encodeFunctionData({
    abi: erc1155Abi,
    functionName: 'setApprovalForAll',
    args: [operator, isApproved],
  }),
});

async function requirePermission(actor: Actor, token: Address): Promise<void> {
  if (!(await maySpend(actor, { token }))) throw new StemmaError('not-allowed', MANAGER_MAY_NOT_SPEND);
}

/** Lets the edition claim hand out the account's tokens, if it may not yet. Takes the call that will attach it. */
export async function approveEditionClaim(
  actor: Actor,
  call: ActionCall,
  options: WriteOptions = {},
): Promise<void> {
  const { network, profile } = actor;
  const [collectionData, tokenData] = ['collection', 'tokenId'].map((name) => paramOf(call, name));
  if (!collectionData || !tokenData || !(await isEditionClaim(network, call.action)))
    throw new StemmaError(
      'bad-input',
      'This is not an edition claim that this site deployed, so it was given no access to your tokens.',
    );
  const [address] = decodeAbiParameters([{ type: 'address' }], collectionData);
  // Even where the approval stands already, offering copies gives away the account's property.
  await requirePermission(actor, address);
  const reader = chainReader(network);
  const collection = { address, abi: erc1155Abi } as const;
  const [held, isApproved] = await Promise.all([
    tryRead(
      reader.readContract({
        ...collection,
        functionName: 'balanceOf',
        args: [profile.address, BigInt(tokenData)],
      }),
    ),
    tryRead(
      reader.readContract({
        ...collection,
        functionName: 'isApprovedForAll',
        args: [profile.address, call.action],
      }),
    ),
  ]);
  if (held === undefined)
    throw new StemmaError('bad-input', 'There is no ERC-1155 collection at that address.');
  if (held === 0n)
    throw new StemmaError(
      'bad-input',
      `Your Lens account holds no copies of that token. Send them to ${profile.address} first.`,
    );
  if (!isApproved) await sendAsAccount(actor, [approval(address, call.action, true)], options);
}

/** The collection named in `call`, if the action may hand out the account's copies of it, whoever deployed it. */
export async function fetchApprovedCollection(
  { network, profile }: Actor,
  call: ActionCall,
): Promise<Address | null> {
  const data = paramOf(call, 'collection');
  if (data?.length !== 66) return null;
  const [address] = decodeAbiParameters([{ type: 'address' }], data);
  const isApproved = await tryRead(
    chainReader(network).readContract({
      address,
      abi: erc1155Abi,
      functionName: 'isApprovedForAll',
      args: [profile.address, call.action],
    }),
  );
  return isApproved ? address : null;
}

/** Stops the action handing out the account's copies of a collection, on every post. */
export async function revokeEditionClaim(
  actor: Actor,
  { action, collection }: { action: Address; collection: Address },
  options: WriteOptions = {},
): Promise<void> {
  await requirePermission(actor, collection);
  await sendAsAccount(actor, [approval(collection, action, false)], options);
}
