import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  keccak256,
  parseAbiParameters,
  stringToHex,
  zeroAddress,
} from 'viem';
import { ActionHub, Feed, SimpleCollectAction } from '../contracts/artifacts.generated';
import { addresses } from './addresses';
import type { Call } from './transactions';

/** In the order of `Feed.ReferenceKind`, and spelled as the API's post types. */
export const REFERENCE_KINDS = ['COMMENT', 'QUOTE', 'REPOST'] as const;
export type ReferenceKind = (typeof REFERENCE_KINDS)[number];

export interface Share {
  recipient: Address;
  bps: number;
}

/** `SimpleCollectAction.Terms`. Zero means free, unlimited and endless. */
export interface Terms {
  price: bigint;
  collectLimit: number;
  endsAt: number;
  referralBps: number;
  isImmutable: boolean;
  recipients: Share[];
}

/** `SimpleCollectAction.Options`. */
export interface CollectOptions {
  token?: Address;
  followerOnGraph?: Address;
}

export interface KeyValue {
  key: Hex;
  value: Hex;
}

const TERMS_ABI = getAbiItem({ abi: SimpleCollectAction.abi, name: 'CollectConfigured' }).inputs[3];
const SHARES_ABI = parseAbiParameters('(address recipient, uint16 bps)[]');

const param = (name: string, value: Hex): KeyValue => ({
  key: keccak256(stringToHex(`lens.param.${name}`)),
  value,
});

const addressParam = (name: string, address: Address): KeyValue =>
  param(name, encodeAbiParameters([{ type: 'address' }], [address]));

/** What a collect or a tip tells its action about the payment. */
export function paymentParams(token: Address, amount: bigint, referrals: Share[]): KeyValue[] {
  return [
    addressParam('token', token),
    param('amount', encodeAbiParameters([{ type: 'uint256' }], [amount])),
    param('referrals', encodeAbiParameters(SHARES_ABI, [referrals])),
  ];
}

/** The call that creates a post, with the id that the feed will give it. */
export function createPostCall(
  author: Address,
  salt: Hex,
  app: Address,
  uri: string,
  reference?: { target: bigint; kind: Exclude<ReferenceKind, 'REPOST'> },
  feed: Address = addresses.feed,
): Call & { postId: bigint } {
  const seed = encodeAbiParameters(parseAbiParameters('address, address, bytes32'), [feed, author, salt]);
  return {
    to: feed,
    data: reference
      ? encodeFunctionData({
          abi: Feed.abi,
          functionName: 'createReference',
          args: [salt, app, uri, reference.target, REFERENCE_KINDS.indexOf(reference.kind)],
        })
      : encodeFunctionData({ abi: Feed.abi, functionName: 'createPost', args: [salt, app, uri] }),
    postId: BigInt(keccak256(seed)),
  };
}

export function postActionCall(
  functionName: `${'configure' | 'execute' | 'enable' | 'disable'}PostAction`,
  action: Address,
  postId: bigint,
  params: KeyValue[],
  feed: Address = addresses.feed,
): Call {
  const args = [action, feed, postId, params] as const;
  return { to: addresses.actionHub, data: encodeFunctionData({ abi: ActionHub.abi, functionName, args }) };
}

export function configureCollectCall(
  postId: bigint,
  terms: Terms,
  options: CollectOptions = {},
  feed?: Address,
): Call {
  return postActionCall(
    'configurePostAction',
    addresses.collectAction,
    postId,
    [
      param('terms', encodeAbiParameters([TERMS_ABI], [terms])),
      addressParam('token', options.token ?? addresses.nativeCoin),
      addressParam('graph', options.followerOnGraph ?? zeroAddress),
    ],
    feed,
  );
}

/** Collects a post that is free or priced in the native coin. */
export function collectCall(postId: bigint, price: bigint, referrals: Share[] = []): Call {
  const params = paymentParams(addresses.nativeCoin, price, referrals);
  return { ...postActionCall('executePostAction', addresses.collectAction, postId, params), value: price };
}
