import 'server-only';
import { openChains } from '../gate/chains';
import type { Checker } from '../gate/check';
import { readOtherRpcUrls } from '../network/gate-config';
import { logFailure } from './log';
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
