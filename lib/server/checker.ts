import 'server-only';
import { openChains } from '../gate/chains';
import type { Checker } from '../gate/check';
import { readOtherRpcUrls } from '../network/gate-config';
import { serverNetwork } from './network';

let checker: Checker | undefined;

export function serverChecker(): Checker {
  checker ??= {
    network: serverNetwork(),
    chains: openChains(serverNetwork(), readOtherRpcUrls(process.env)),
  };
  return checker;
}
