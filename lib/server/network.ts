import 'server-only';
import { readNetworkConfig } from '../network/config';
import type { Network } from '../network/types';

let network: Network | undefined;

/** Read when first asked for and never at build time, so one build serves every network. */
export function serverNetwork(): Network {
  network ??= readNetworkConfig(process.env);
  return network;
}
