import { parseAbi } from 'viem';

export const graphAbi = parseAbi([
  'function isFollowing(address follower, address target) view returns (bool)',
]);
