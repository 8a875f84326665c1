import { blockchainData, evmAddress, type FragmentOf, graphql, postId } from '@lens-protocol/client';
import {
  configurePostAction,
  disablePostAction,
  enablePostAction,
  executePostAction,
} from '@lens-protocol/client/actions';
import type { Hex } from 'viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Hash, Network } from '../../1-base/network/types';
import type { Actor } from './actor';
import { queryLens, unwrap } from './client';
import type { ActionTarget } from './hub';
import { type SubmitOptions, submit, submitAndIndex, type WriteOptions } from './transaction';

const MAX_PAGES = 20;

const MetadataFields = graphql(`
  fragment StemmaActionMetadata on ActionMetadata {
    name description source
    configureParams { key name type }
    executeParams { key name type }
    setDisabledParams { key name type }
  }
`);

/** What an action's maker has published about it. */
export type ActionMetadata = FragmentOf<typeof MetadataFields>;

const AttachedQuery = graphql(
  `query StemmaPostActions($request: PostRequest!) {
    value: post(request: $request) {
      __typename
      ... on Post {
        on: actions { __typename ... on UnknownPostAction { address } }
        all: actions(request: { includeDisabled: true }) {
          __typename
          ... on UnknownPostAction { address config { key data } metadata { ...StemmaActionMetadata } }
        }
      }
    }
  }`,
  [MetadataFields],
);

type DescribedAction = { address: Address; metadata: ActionMetadata | null };

/** A post's custom actions, oldest first, with their raw settings. Those switched off are included. */
export async function queryPostActions(
  network: Network,
  id: string,
): Promise<(DescribedAction & { isOn: boolean; config: { key: string; data: string }[] })[]> {
  const post = await queryLens(network, AttachedQuery, { request: { post: postId(id) } });
  if (post?.__typename !== 'Post') return [];
  const isOn = (address: Address): boolean =>
    post.on.some((other) => 'address' in other && sameAddress(other.address, address));
  return post.all.flatMap((action) =>
    action.__typename === 'UnknownPostAction' ? { ...action, isOn: isOn(action.address) } : [],
  );
}

const ContractsQuery = graphql(
  `query StemmaActionContracts($request: PostActionContractsRequest!) {
    value: postActionContracts(request: $request) {
      items { __typename ... on UnknownPostActionContract { address metadata { ...StemmaActionMetadata } } }
      pageInfo { next }
    }
  }`,
  [MetadataFields],
);

/** The custom actions that Lens knows of, up to a thousand. Its API has no way to ask for one by address. */
export async function queryActionContracts(network: Network): Promise<DescribedAction[]> {
  const actions: DescribedAction[] = [];
  let cursor: string | null = null;
  for (let page = 0; page === 0 || (cursor && page < MAX_PAGES); page++) {
    const request: { includeUnknown: true; cursor: never } = {
      includeUnknown: true,
      cursor: cursor as never,
    };
    const { items, pageInfo } = await queryLens(network, ContractsQuery, { request });
    actions.push(...items.flatMap((item) => (item.__typename === 'UnknownPostActionContract' ? item : [])));
    cursor = pageInfo.next;
  }
  return actions;
}

/** An action's contract on a post, with the ABI-encoded parameters for one step. */
export type ActionCall = ActionTarget & { params: { key: Hex; data: Hex }[] };

const rawParams = ({ params }: ActionCall) =>
  params.map(({ key, data }) => ({ key: blockchainData(key), data: blockchainData(data) }));

const configOf = (call: ActionCall) => ({
  unknown: { address: evmAddress(call.action), params: rawParams(call).map((raw) => ({ raw })) },
});

/** Attaches a custom action to a post or changes its settings, and waits until Lens shows it. */
export function configureAction(actor: Actor, call: ActionCall, options?: WriteOptions): Promise<void> {
  const request = { post: postId(call.post), params: configOf(call) };
  return submitAndIndex(actor, () => unwrap(configurePostAction(actor.lens, request)), options);
}

/** Enables or disables a custom action on a post. */
export async function switchAction(
  actor: Actor,
  call: ActionCall,
  isOn: boolean,
  options: WriteOptions = {},
): Promise<void> {
  const request = { post: postId(call.post), action: configOf(call) };
  if (isOn) await submitAndIndex(actor, () => unwrap(enablePostAction(actor.lens, request)), options);
  else await submitAndIndex(actor, () => unwrap(disablePostAction(actor.lens, request)), options);
}

/** Executes a custom action, and waits until it is mined. */
export function submitCustomAction(actor: Actor, call: ActionCall, options: SubmitOptions): Promise<Hash> {
  const action = { unknown: { address: evmAddress(call.action), params: rawParams(call) } };
  return submit(
    actor,
    () => unwrap(executePostAction(actor.lens, { post: postId(call.post), action })),
    options,
  );
}
