import { graphql, postId } from '@lens-protocol/client';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { queryLens } from './client';

const MAX_PAGES = 100;

const CollectorsQuery = graphql(
  `query StemmaCollectTimes($post: PostId!, $cursor: Cursor) {
    value: whoExecutedActionOnPost(request: {
      post: $post, cursor: $cursor, orderBy: LAST_ACTIONED, filter: { anyOf: [{ simpleCollect: true }] }
    }) {
      items { account { address } firstAt lastAt }
      pageInfo { next }
    }
  }`,
);

/** When Lens says that an account last and first collected a post, leaving out times before `since`. */
export async function fetchCollectTimes(
  network: Network,
  post: string,
  account: Address,
  since: number,
): Promise<number[]> {
  let cursor = null;
  for (let page = 0; page < MAX_PAGES; page++) {
    const variables: { post: ReturnType<typeof postId>; cursor: never | null } = {
      post: postId(post),
      cursor,
    };
    const { items, pageInfo } = await queryLens(network, CollectorsQuery, variables);
    const own = items.find((item) => sameAddress(item.account.address, account));
    if (own) return [...new Set([own.lastAt, own.firstAt])].map(Date.parse).filter((time) => time >= since);
    if (!pageInfo.next || items.some(({ lastAt }) => Date.parse(lastAt) < since)) return [];
    cursor = pageInfo.next as never;
  }
  throw new Error('The post has too many recent collectors to search.');
}
