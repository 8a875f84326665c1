import 'server-only';
import { readOtherRpcUrls } from '../../1-base/network/gate-config';
import { openChains } from '../../3-domain/gate/chains';
import type { Checker } from '../../3-domain/gate/check';
import { logFailure } from '../http/log';
import { serverNetwork } from './network';

let checker: Checker | undefined;

export function serverChecker(): Checker {
  checker ??= {
    network: serverNetwork(),
    chains: openChains(serverNetwork(), readOtherRpcUrls(process.env)),
    onFailure: (error) => logFailure('gate', error),
  };
  return checker;
}
