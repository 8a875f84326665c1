import 'server-only';
import { readNetworkConfig } from '../../1-base/network/config';
import type { Network } from '../../1-base/network/types';
import { logFailure } from '../http/log';
import { coalesceReads } from './coalesce-reads';

let network: Network | undefined;

/** This process's network. Read when first asked for and never at build time, so one build serves every network. */
export function serverNetwork(): Network {
  network ??= readNetworkConfig(process.env);
  return network;
}

/** A reader of public facts, bound to this network, whose readings simultaneous visitors share. Failures are logged. */
export const coalescedRead = <Args extends unknown[], T>(
  read: (network: Network, ...args: Args) => Promise<T>,
): ((...args: Args) => Promise<T>) =>
  coalesceReads((...args) =>
    read(serverNetwork(), ...args).catch((error) => {
      logFailure('read', error);
      throw error;
    }),
  );
