import type { Address, LocalAccount } from 'viem';
import type { Ledger } from '../chain/ledger';
import type { Paymaster } from '../chain/paymaster';
import type { Database } from '../db/database';
import type { SessionRow } from '../db/schema';
import type { Indexer } from '../indexer/indexer';
import type { Sns } from '../sns/sns';
import type { Challenges } from './auth/challenges';
import type { Tokens } from './auth/tokens';
import { forbidden, unauthenticated } from './errors';
import type { Loaders } from './loaders';

/** The parts of the local network that resolvers use. */
export interface Services {
  db: Database;
  ledger: Ledger;
  indexer: Indexer;
  sns: Sns;
  paymaster: Paymaster;
  relayer: LocalAccount;
  tokens: Tokens;
  challenges: Challenges;
  groveUrl: string;
  ipfsUrl: string;
  appOrigins: readonly string[];
  /** How long an app's authorization endpoint gets to answer. */
  authorizationMs: number;
}

/** What each resolver is given: the services, and this request's session and loaders. */
export interface Context extends Services {
  loaders: Loaders;
  origin: string | null;
  session: SessionRow | null;
  /** Why the request's access token was refused, if it had one and it was. */
  tokenProblem: string | null;
}

export type AccountSession = SessionRow & { account: Address };

/** Fields of `Query` or `Mutation`. Each takes the field's one argument, `request`. */
export type Operations = Record<string, (request: never, context: Context) => unknown>;

export type Optional<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };

export function requireSession({ session }: Context): SessionRow {
  if (!session) throw unauthenticated('Sign in first: this operation needs an access token.');
  return session;
}

export function requireBuilder(context: Context): SessionRow {
  const session = requireSession(context);
  if (session.role !== 'BUILDER') throw forbidden('This operation needs a sign-in as a builder.');
  return session;
}

export function requireAccount(context: Context): AccountSession {
  const session = requireSession(context);
  if (!session.account) throw forbidden("This operation needs a sign-in as an account's owner or manager.");
  return { ...session, account: session.account };
}

export function requireOwner(context: Context): AccountSession {
  const session = requireAccount(context);
  if (session.role !== 'ACCOUNT_OWNER')
    throw forbidden("This operation needs a sign-in as the account's owner.");
  return session;
}
