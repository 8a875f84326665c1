import 'server-only';
import { readNetworkConfig } from '../../1-base/network/config';
import type { Network } from '../../1-base/network/types';

let network: Network | undefined;

/** This process's network. Read when first asked for and never at build time, so one build serves every network. */
export function serverNetwork(): Network {
  network ??= readNetworkConfig(process.env);
  return network;
}
