import type { Hash } from 'viem';
import { sameAddress } from '../../../1-base/network/address';
import type { Address, Network } from '../../../1-base/network/types';
import { chainReader } from '../../../2-clients/chain/client';
import { type BlockRange, readLogs } from '../../../2-clients/chain/logs';
import { PROFILE_EVENTS } from '../../../2-clients/lens/abi';
import { logsOf, type MinedLog, payingContracts } from './payments';

/** A post's id or an account's address, and the last transaction that changed it. */
export type Touched = Map<string, Hash>;

/** What a stretch of blocks holds for the catalogue. */
export type Changes = {
  logs: MinedLog[];
  /** Made, edited or deleted. */
  posts: Touched;
  /** Collected or tipped, or given other terms. */
  actedOn: Touched;
  /** With a new profile or username. In lower case. */
  accounts: Touched;
};

/** The logs that one of these contracts emitted. */
export const loggedBy = (logs: MinedLog[], ...contracts: Address[]): MinedLog[] =>
  logs.filter(({ address }) => contracts.some((contract) => sameAddress(address, contract)));

const asPostId = (topic: Hash): string => BigInt(topic).toString();
const asAddress = (topic: Hash): string => `0x${topic.slice(-40)}`;

const named = (logs: MinedLog[], topic: number, read: (topic: Hash) => string): [string, Hash][] =>
  logs.flatMap(({ topics, transactionHash }) => {
    const value = topics[topic];
    return value ? [[read(value), transactionHash]] : [];
  });

/**
 * Reads which posts and accounts changed in a range of blocks.
 * Only names are taken from Lens's logs, and the API says what became of them. A post's id is a feed's first
 * topic or the hub's third, and an account is a namespace's first. A topic that is something else names nothing.
 */
export async function readChanges(
  network: Network,
  otherFeeds: Address[],
  range: BlockRange,
): Promise<Changes> {
  const { commitRegistry, mediaRegistry } = network.contracts;
  const feeds = [network.lensFeed, ...otherFeeds];
  const contracts = [
    ...feeds,
    ...payingContracts(network),
    network.lensNamespace,
    commitRegistry,
    mediaRegistry,
  ];
  const [logs, profiles] = await Promise.all([
    logsOf(network, contracts, range),
    readLogs((part) => chainReader(network).getLogs({ events: PROFILE_EVENTS, ...part }), range),
  ]);
  return {
    logs,
    posts: new Map(named(loggedBy(logs, ...feeds), 1, asPostId)),
    actedOn: new Map(named(loggedBy(logs, network.lensActions.hub), 3, asPostId)),
    accounts: new Map([
      ...named(loggedBy(logs, network.lensNamespace), 1, asAddress),
      ...profiles.map(({ address, transactionHash }) => [address.toLowerCase(), transactionHash] as const),
    ]),
  };
}
