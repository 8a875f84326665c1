import { setting } from '../../1-base/settings/read';
import 'server-only';
import { openChains } from '../../3-domain/gate/chains';
import type { Checker } from '../../3-domain/gate/check';
import { logFailure } from '../http/log';
import { serverNetwork } from './network';

let checker: Checker | undefined;

/** This process's chain clients for checking gate conditions. */
export function serverChecker(): Checker {
  checker ??= {
    network: serverNetwork(),
    chains: openChains(serverNetwork(), setting('STEMMA_CHAIN_RPC_URLS') ?? {}),
    onFailure: (error) => logFailure('gate', error),
  };
  return checker;
}
