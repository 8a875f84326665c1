'use server';

import { fetchEntries } from '@/lib/4-features/remix/registry';
import { type Direction, fetchBranch, type TreeNode } from '@/lib/4-features/remix/tree';
import { logFailure } from '@/lib/5-server/http/log';
import { serverNetwork } from '@/lib/5-server/runtime/network';

const LATER_PAGE = 40;

/** More of a family tree. Null when it cannot be read. */
export async function loadBranch(
  id: number,
  direction: Direction,
  offset: number,
): Promise<TreeNode[] | null> {
  try {
    const [entry] = await fetchEntries(serverNetwork(), [id]);
    return entry
      ? await fetchBranch(serverNetwork(), entry, direction, { offset, limit: LATER_PAGE, generations: 2 })
      : null;
  } catch (error) {
    logFailure('remix', error);
    return null;
  }
}
