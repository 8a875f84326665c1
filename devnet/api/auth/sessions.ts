import { and, eq } from 'drizzle-orm';
import type { Address } from 'viem';
import type { Database } from '../../db/database';
import { accounts, type ManagerRow, managers, type Role, type SessionRow, sessions } from '../../db/schema';
import type { Context, Services } from '../context';
import { authorize, sponsorOf } from './authorization';
import type { TokenSet } from './tokens';

export type Identity = Pick<SessionRow, 'role' | 'signer' | 'account' | 'app' | 'origin'>;

export interface Forbidden {
  __typename: 'ForbiddenError';
  reason: string;
}

const SESSION_MS = 7 * 24 * 3_600_000;

export const forbiddenResult = (reason: string): Forbidden => ({ __typename: 'ForbiddenError', reason });

export async function findManager(
  db: Database,
  account: Address,
  manager: Address,
): Promise<ManagerRow | undefined> {
  const [row] = await db
    .select()
    .from(managers)
    .where(and(eq(managers.account, account), eq(managers.manager, manager)));
  return row;
}

/** Whether a wallet is an account's owner or manager. Undefined if neither. */
export async function roleOver(db: Database, account: Address, signer: Address): Promise<Role | undefined> {
  if (await db.$count(accounts, and(eq(accounts.address, account), eq(accounts.owner, signer)))) {
    return 'ACCOUNT_OWNER';
  }
  return (await findManager(db, account, signer)) && 'ACCOUNT_MANAGER';
}

/** Starts a session, or extends the one with this id, provided that the signer still holds its role and the app allows it. */
export async function grantSession(
  context: Context,
  { id, role, signer, account, app, origin }: Identity & { id?: string },
): Promise<TokenSet | Forbidden> {
  const { db, tokens, paymaster } = context;
  if (account && (await roleOver(db, account, signer)) !== role) {
    return forbiddenResult(
      `${signer} is not ${role === 'ACCOUNT_OWNER' ? 'the owner' : 'a manager'} of ${account}.`,
    );
  }
  const grant = await authorize(context, { app, signer, account });
  if ('problem' in grant) return forbiddenResult(grant.problem);
  const now = new Date();
  const renewal = { ...grant, updatedAt: now, expiresAt: new Date(now.getTime() + SESSION_MS) };
  const [session] = await db
    .insert(sessions)
    .values({ id, role, signer, account, app, origin, createdAt: now, ...renewal })
    .onConflictDoUpdate({ target: sessions.id, set: renewal })
    .returning();
  if (!session) throw new Error('The session was not saved.');
  return tokens.issue(session, paymaster.usage(session, await sponsorOf(context, session)).allowance > 0);
}

/** The session to which a token belongs, or why the token is refused. */
export async function sessionOfToken(
  { db, tokens }: Services,
  kind: 'access' | 'refresh',
  token: string,
): Promise<SessionRow | { problem: string }> {
  const verdict = await tokens.verify(kind, token);
  if ('problem' in verdict) return verdict;
  const [session] = await db.select().from(sessions).where(eq(sessions.id, verdict.sessionId));
  return session && !session.isRevoked ? session : { problem: 'The session has been revoked.' };
}
