import type { KeyValue } from '../../1-base/util/key-value';
import type { Wallet } from '../wallet/signer';
import type { SessionClient } from './client';
import type { Profile } from './profile';

/** A wallet signed in to Lens, as an account or on its way to having one. */
export type Session = Wallet & {
  lens: SessionClient;
  /** Remembers transactions in flight, so that a retry or a reload never repeats one. */
  store: KeyValue;
};

/** Someone acting as a Lens account. Everything that writes takes one. */
export type Actor = Session & { profile: Profile };
