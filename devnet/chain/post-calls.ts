import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  keccak256,
  parseAbiParameters,
  stringToHex,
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

const TERMS_ABI = getAbiItem({ abi: SimpleCollectAction.abi, name: 'CollectConfigured' }).inputs[3];
const SHARES_ABI = parseAbiParameters('(address recipient, uint16 bps)[]');

const param = (name: string, value: Hex): { key: Hex; value: Hex } => ({
  key: keccak256(stringToHex(`lens.param.${name}`)),
  value,
});

/** The call that creates a post, with the id that the feed will give it. */
export function createPostCall(
  author: Address,
  salt: Hex,
  app: Address,
  uri: string,
  reference?: { target: bigint; kind: ReferenceKind },
): Call & { postId: bigint } {
  const seed = encodeAbiParameters(parseAbiParameters('address, address, bytes32'), [
    addresses.feed,
    author,
    salt,
  ]);
  return {
    to: addresses.feed,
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

export function configureCollectCall(postId: bigint, terms: Terms): Call {
  const params = [param('terms', encodeAbiParameters([TERMS_ABI], [terms]))];
  const args = [addresses.collectAction, addresses.feed, postId, params] as const;
  return {
    to: addresses.actionHub,
    data: encodeFunctionData({ abi: ActionHub.abi, functionName: 'configurePostAction', args }),
  };
}

export function collectCall(postId: bigint, price: bigint, referrals: Share[] = []): Call {
  const params = [param('referrals', encodeAbiParameters(SHARES_ABI, [referrals]))];
  const args = [addresses.collectAction, addresses.feed, postId, params] as const;
  return {
    to: addresses.actionHub,
    value: price,
    data: encodeFunctionData({ abi: ActionHub.abi, functionName: 'executePostAction', args }),
  };
}
