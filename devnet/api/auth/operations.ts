import { and, desc, eq, gt, isNotNull, isNull } from 'drizzle-orm';
import type { Address, Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import { type SessionRow, sessions } from '../../db/schema';
import { isTrustedOrigin } from '../../system/http';
import { type Context, type Operations, type Optional, requireSession } from '../context';
import { badInput, forbidden } from '../errors';
import { type PageRequest, paginate } from '../pagination';
import { existingApp } from '../resolvers/apps';
import { forbiddenResult, grantSession, type Identity, roleOver, sessionOfToken } from './sessions';

type ChallengeRequest = Optional<{
  accountOwner: { app: Address; account: Address; owner: Address };
  accountManager: { app: Address; account: Address; manager: Address };
  onboardingUser: { app: Address; wallet: Address };
  builder: { address: Address };
}>;

/**
 * The sign-in mutations.
 * These work whatever access token comes with them, because they are how a client replaces a dead one.
 */
export const signInMutations = {
  async challenge(request: ChallengeRequest, context: Context) {
    const { origin, appOrigins, challenges } = context;
    if (!origin)
      throw forbidden("A challenge needs an Origin header. Outside a browser, set the SDK's `origin`.");
    if (!isTrustedOrigin(origin, appOrigins)) {
      throw forbidden(`The origin ${origin} is neither a loopback origin nor one of the app's.`);
    }
    const claim = claimOf(request);
    await existingApp(context, claim.app);
    return challenges.create({ ...claim, origin });
  },

  async authenticate({ id, signature }: { id: string; signature: Hex }, context: Context) {
    const challenge = context.challenges.take(id);
    if (!challenge) {
      return { __typename: 'ExpiredChallengeError', reason: 'The challenge has expired or has been used.' };
    }
    const { identity, text } = challenge;
    const isSigned = await context.ledger.client
      .verifyMessage({ address: identity.signer, message: text, signature })
      .catch(() => false);
    if (!isSigned)
      return { __typename: 'WrongSignerError', reason: `The signature is not from ${identity.signer}.` };
    return grantSession(context, identity);
  },

  async refresh({ refreshToken }: { refreshToken: string }, context: Context) {
    const session = await sessionOfToken(context, 'refresh', refreshToken);
    return 'problem' in session ? forbiddenResult(session.problem) : grantSession(context, session);
  },
} satisfies Operations;

export const sessionMutations = {
  async switchAccount({ account }: { account: Address }, context: Context) {
    const { signer, app, origin, role: currentRole } = requireSession(context);
    if (currentRole === 'BUILDER') return forbiddenResult('A builder cannot switch to an account.');
    const role = await roleOver(context.db, account, signer);
    if (!role) return forbiddenResult(`${signer} neither owns nor manages ${account}.`);
    return grantSession(context, { role, signer, account, app, origin });
  },

  async revokeAuthentication({ authenticationId }: { authenticationId: string }, context: Context) {
    const { signer } = requireSession(context);
    const revoked = await context.db
      .update(sessions)
      .set({ isRevoked: true })
      .where(and(eq(sessions.id, authenticationId), eq(sessions.signer, signer)))
      .returning();
    if (revoked.length === 0) throw forbidden(`${signer} has no session ${authenticationId}.`);
    return '';
  },
} satisfies Operations;

export const sessionQueries = {
  currentSession: (_: undefined, context: Context) => requireSession(context),

  authenticatedSessions(request: PageRequest & Optional<{ app: Address }>, context: Context) {
    const { account, signer } = requireSession(context);
    const conditions = and(
      account ? eq(sessions.account, account) : and(eq(sessions.signer, signer), isNull(sessions.account)),
      request.app ? eq(sessions.app, request.app) : undefined,
      eq(sessions.isRevoked, false),
      gt(sessions.expiresAt, new Date()),
    );
    return paginate(request, {
      key: sessions.position,
      direction: 'desc',
      fetch: (window, order, limit) =>
        context.db
          .select({ key: sessions.position, item: sessions })
          .from(sessions)
          .where(and(conditions, window))
          .orderBy(order)
          .limit(limit),
    });
  },

  async lastLoggedInAccount(
    { address, app }: { address: Address; app?: Address | null },
    { db, loaders }: Context,
  ) {
    const [last] = await db
      .select()
      .from(sessions)
      .where(
        and(
          eq(sessions.signer, address),
          isNotNull(sessions.account),
          app ? eq(sessions.app, app) : undefined,
        ),
      )
      .orderBy(desc(sessions.position))
      .limit(1);
    return last?.account && (await roleOver(db, last.account, address))
      ? loaders.account.load(last.account)
      : null;
  },
} satisfies Operations;

export const sessionTypes = {
  AuthenticatedSession: { authenticationId: (session: SessionRow) => session.id },
};

function claimOf({
  accountOwner,
  accountManager,
  onboardingUser,
  builder,
}: ChallengeRequest): Omit<Identity, 'origin'> {
  if (accountOwner) return { ...accountOwner, role: 'ACCOUNT_OWNER', signer: accountOwner.owner };
  if (accountManager) return { ...accountManager, role: 'ACCOUNT_MANAGER', signer: accountManager.manager };
  if (onboardingUser) {
    return { role: 'ONBOARDING_USER', signer: onboardingUser.wallet, account: null, app: onboardingUser.app };
  }
  if (builder) return { role: 'BUILDER', signer: builder.address, account: null, app: addresses.app };
  throw badInput('Name the role to sign in as.');
}
