import type { Payout } from '../../1-base/money/split';
import type { Address, Hash } from '../../1-base/network/types';

/** 100% in basis points. */
export const WHOLE_BPS = 10_000;
/** The most sources that a remix can name. */
export const MAX_PARENTS = 16;
export const MAX_PAYEES = 50;

/** The media registry's licences, in the order of the contract's enum. */
export const REGISTRY_LICENCES = ['all-rights-reserved', 'cc0', 'cc-by', 'cc-by-nc', 'cc-by-nd'] as const;
export type RegistryLicence = (typeof REGISTRY_LICENCES)[number];

/** A work's licence, remix terms and split, as the media registry stores them. */
export type Terms = {
  licence: RegistryLicence;
  /** A free choice only with all rights reserved: a Creative Commons licence settles it. */
  remixable: boolean;
  /** What the work asks of a remix's income. */
  remixShareBps: number;
  /** How the artist divides what the parents leave. */
  split: Payout[];
};

/** A work in the media registry. It is its artist's claim, and its URIs are a stranger's text. */
export type Entry = {
  id: number;
  artist: Address;
  /** Zero for a work registered through ARP's plain call. */
  ref: Hash;
  dataUri: string;
  metadataUri: string;
  parents: number[];
  terms: Terms;
  /** The work or one of its ancestors is CC BY-NC. */
  nonCommercial: boolean;
  /** Sorted by address, and totalling 10,000. */
  table: Payout[];
  childCount: number;
};

/** What is sent to the media registry to register a work. */
export type Registration = {
  /** The Lens account that makes the call. */
  artist: Address;
  ref: Hash;
  masterCid: string;
  metadataUri: string;
  /** Registry ids. */
  parents: number[];
  terms: Terms;
};

/**
 * An entry with its ancestors and descendants.
 * Both lists are nearest first. `cut` says which of them has more than was read.
 */
export type Family = {
  entry: Entry;
  ancestors: Entry[];
  descendants: Entry[];
  cut: { ancestors: boolean; descendants: boolean };
};
