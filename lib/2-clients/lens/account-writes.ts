import { evmAddress, graphql, RulesSubject, uri } from '@lens-protocol/client';
import {
  createAccount,
  createAccountWithUsername,
  createUsername,
  setAccountMetadata,
} from '@lens-protocol/client/actions';
import type { Hash } from '../../1-base/network/types';
import type { Actor, Session } from './actor';
import type { ResultOf } from './client';
import { queryLens, unwrap } from './client';
import type { Charge } from './rule-config';
import { submitIdempotent } from './submit-idempotent';
import { type SubmitOptions, submit, type WriteOptions } from './transaction';
import { usernameTakenError } from './username';

/** Sends the creation of an account, with `username` in the app's namespace if one is given. */
export function submitNewAccount(
  session: Session,
  metadataUri: string,
  username: string | undefined,
  options: SubmitOptions,
): Promise<Hash> {
  const { lens, network } = session;
  const request = { metadataUri: uri(metadataUri) };
  if (username === undefined) return submit(session, () => unwrap(createAccount(lens, request)), options);
  const name = { localName: username, namespace: evmAddress(network.lensNamespace) };
  const build = async () => {
    const result = await unwrap(createAccountWithUsername(lens, { ...request, username: name }));
    if (result.__typename === 'UsernameTaken') throw usernameTakenError(username);
    return result;
  };
  return submit(session, build, options);
}

/** Registers a name in the app's namespace, at `price` and no other. The wallet pays, and a token gate looks at it. */
export function registerUsername(
  actor: Actor,
  localName: string,
  price: Charge | null,
  options?: WriteOptions,
): Promise<void> {
  const username = { localName, namespace: evmAddress(actor.network.lensNamespace) };
  return submitIdempotent(
    actor,
    () => createUsername(actor.lens, { username, rulesSubject: RulesSubject.Signer }),
    { ...options, pays: price ? [price] : [] },
  );
}

const StoredQuery = graphql(`
  query StemmaStoredProfile($request: AccountRequest!) {
    value: account(request: $request) {
      metadata {
        picture(request: { useOriginal: true })
        coverPicture(request: { useOriginal: true })
        attributes { type key value }
      }
    }
  }
`);

type StoredProfile = NonNullable<ResultOf<typeof StoredQuery>['value']>['metadata'];

/** The parts of a profile that an edit carries over, with the pictures' own URIs and not those of Lens's CDN. */
export async function fetchStoredProfile({ network, profile }: Actor): Promise<StoredProfile | undefined> {
  return (await queryLens(network, StoredQuery, { request: { address: evmAddress(profile.address) } }))
    ?.metadata;
}

export const setProfileMetadata = (
  actor: Actor,
  metadataUri: string,
  options?: WriteOptions,
): Promise<void> =>
  submitIdempotent(actor, () => setAccountMetadata(actor.lens, { metadataUri: uri(metadataUri) }), options);
