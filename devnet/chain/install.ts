import { type Address, type Hex, pad, parseEther, toHex } from 'viem';
import { CommitRegistry, EditionClaimFactory, MediaRegistry } from '../../contracts/artifacts.generated';
import * as lens from '../contracts/artifacts.generated';
import { addresses } from './addresses';
import type { Ledger } from './ledger';

/** No constructor runs here, so the hub goes where the compiler left room for that immutable. */
const editionFactoryCode = (): Hex =>
  EditionClaimFactory.deployedBytecode.replaceAll(
    `7f${'0'.repeat(64)}`,
    `7f${pad(addresses.actionHub).slice(2).toLowerCase()}`,
  ) as Hex;

const CODE: [Address, Hex][] = [
  [addresses.accountFactory, lens.AccountFactory.deployedBytecode],
  [addresses.accountImplementation, lens.Account.deployedBytecode],
  [addresses.namespace, lens.Namespace.deployedBytecode],
  [addresses.feed, lens.Feed.deployedBytecode],
  [addresses.otherFeed, lens.Feed.deployedBytecode],
  [addresses.graph, lens.Graph.deployedBytecode],
  [addresses.actionHub, lens.ActionHub.deployedBytecode],
  [addresses.collectAction, lens.SimpleCollectAction.deployedBytecode],
  [addresses.collectionImplementation, lens.Collection.deployedBytecode],
  [addresses.postTipping, lens.TippingAction.deployedBytecode],
  [addresses.accountTipping, lens.TippingAction.deployedBytecode],
  [addresses.ruleBook, lens.RuleBook.deployedBytecode],
  [addresses.balances, lens.Balances.deployedBytecode],
  [addresses.namespaceFactory, lens.NamespaceFactory.deployedBytecode],
  [addresses.nativeCoin, lens.NativeCoin.deployedBytecode],
  [addresses.wrappedCoin, lens.WrappedCoin.deployedBytecode],
  [addresses.appFactory, lens.AppFactory.deployedBytecode],
  [addresses.appImplementation, lens.App.deployedBytecode],
  [addresses.sponsorshipImplementation, lens.Sponsorship.deployedBytecode],
  [addresses.multicall, lens.Multicall3.deployedBytecode],
  [addresses.usualMulticall, lens.Multicall3.deployedBytecode],
  [addresses.editionFactory, editionFactoryCode()],
  [addresses.commitRegistry, CommitRegistry.deployedBytecode],
  [addresses.mediaRegistry, MediaRegistry.deployedBytecode],
];

const OPERATOR_BALANCE = toHex(parseEther('1000000000'));

/**
 * Puts the contracts at their fixed addresses and funds the network's own wallets. On an existing chain it
 * replaces only code that has changed and keeps its storage, as a proxy upgrade would.
 */
export async function installContracts(ledger: Ledger, operators: Address[]): Promise<void> {
  const installed = await Promise.all(CODE.map(([address]) => ledger.client.getCode({ address })));
  const changed = CODE.filter(([, code], index) => code !== installed[index]);
  if (changed.length === 0) return;
  const isNewChain = installed.every((code) => !code);
  const balances = isNewChain ? operators.map((address) => [address, OPERATOR_BALANCE]) : [];
  await ledger.commit(async () => ({
    kind: 'install',
    code: Object.fromEntries(changed),
    balances: Object.fromEntries(balances),
  }));
}
