'use server';

import { fetchEntries } from '@/lib/remix/registry';
import { type Direction, fetchBranch, type TreeNode } from '@/lib/remix/tree';
import { logFailure } from '@/lib/server/log';
import { serverNetwork } from '@/lib/server/network';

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
