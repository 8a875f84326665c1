import { and, eq, type SQL } from 'drizzle-orm';
import { type Address, formatEther, type Hash } from 'viem';
import { addresses } from '../../chain/addresses';
import { WINDOWS } from '../../chain/paymaster';
import { type Limit, readSponsor } from '../../chain/sponsorships';
import { type AppRow, apps, type SponsorshipRow, signers, sponsorships } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { allowOnly, badInput, exactlyOne, notBuilt } from '../errors';
import { constant, when } from '../filters';
import { type Page, type PageRequest, paginate } from '../pagination';

type Ordered = PageRequest & { orderBy: string };
type ManagedBy = Optional<{ managedBy: { address: Address; includeOwners: boolean } }>;

export const windowName = (seconds: number): string | undefined =>
  Object.entries(WINDOWS).find(([, length]) => length === seconds)?.[0];

export async function existingApp({ loaders }: Pick<Context, 'loaders'>, address: Address): Promise<AppRow> {
  const app = await loaders.app.load(address);
  if (!app) throw badInput(`There is no app ${address}. The local test app is ${addresses.app}.`);
  return app;
}

function list<Table extends typeof apps | typeof sponsorships | typeof signers>(
  { db }: Context,
  table: Table,
  request: Ordered,
  condition: SQL | undefined,
): Promise<Page<Table['$inferSelect']>> {
  if (request.orderBy === 'ALPHABETICAL') throw notBuilt('The order ALPHABETICAL');
  return paginate(request, {
    key: table.position,
    direction: request.orderBy === 'OLDEST_FIRST' ? 'asc' : 'desc',
    async fetch(window, order, limit) {
      const rows = await db
        .select()
        .from(table as typeof signers)
        .where(and(condition, window))
        .orderBy(order)
        .limit(limit);
      return rows.map((item) => ({ key: item.position, item }));
    },
  });
}

/** Nothing here has admins, so only owners manage. */
const isManagedBy = (table: typeof apps | typeof sponsorships, filter?: ManagedBy | null): SQL | undefined =>
  when(filter?.managedBy, ({ address, includeOwners }) =>
    includeOwners ? eq(table.owner, address) : constant(false),
  );

export const appQueries = {
  async app(request: Optional<{ app: Address; txHash: Hash }>, { db, loaders }: Context) {
    exactlyOne(request);
    if (request.txHash) return (await db.select().from(apps).where(eq(apps.txHash, request.txHash)))[0];
    return request.app && loaders.app.load(request.app);
  },

  apps(request: Ordered & { filter?: ManagedBy | null }, context: Context) {
    allowOnly('apps.filter', request.filter ?? {}, ['managedBy']);
    return list(context, apps, request, isManagedBy(apps, request.filter));
  },

  appSigners(request: Ordered & { app: Address }, context: Context) {
    allowOnly('appSigners', request, ['app', 'orderBy', 'pageSize', 'cursor']);
    return list(context, signers, request, eq(signers.contract, request.app));
  },

  async sponsorship(request: Optional<{ address: Address; txHash: Hash }>, { db }: Context) {
    exactlyOne(request);
    const condition = request.txHash
      ? eq(sponsorships.txHash, request.txHash)
      : eq(sponsorships.address, request.address ?? '0x');
    return (await db.select().from(sponsorships).where(condition))[0];
  },

  sponsorships: (request: Ordered & { filter: ManagedBy }, context: Context) =>
    list(context, sponsorships, request, isManagedBy(sponsorships, request.filter)),

  sponsorshipSigners: (request: Ordered & { filter: { sponsorship: Address } }, context: Context) =>
    list(context, signers, request, eq(signers.contract, request.filter.sponsorship)),
} satisfies Operations;

type SignerRow = typeof signers.$inferSelect;

const presentLimit = ({ window, count }: Limit): object | null =>
  window > 0 ? { window: windowName(window), limit: count } : null;

const fromChain =
  (pick: (sponsor: NonNullable<Awaited<ReturnType<typeof readSponsor>>>) => unknown) =>
  async ({ address }: SponsorshipRow, _: unknown, { ledger }: Context) => {
    const sponsor = await readSponsor(ledger, address);
    return sponsor && pick(sponsor);
  };

export const appTypes = {
  App: {
    defaultFeedAddress: () => addresses.feed,
    graphAddress: () => addresses.graph,
    namespaceAddress: (app: AppRow) => app.namespace,
    sponsorshipAddress: (app: AppRow) => app.sponsorship,
    verificationEnabled: (app: AppRow) => app.isVerified,
    hasAuthorizationEndpoint: (app: AppRow) => app.endpoint !== null,
  },
  AppSigner: { timestamp: (row: SignerRow) => row.createdAt },
  Sponsorship: {
    isPaused: fromChain(({ isPaused }) => isPaused),
    allowsLensAccess: fromChain(({ allowsLensAccess }) => allowsLensAccess),
    balance: fromChain(({ balance = 0n }) => formatEther(balance)),
    limits: fromChain(({ global, user }) => ({ global: presentLimit(global), user: presentLimit(user) })),
  },
  SponsorshipSigner: {
    sponsorship: (row: SignerRow) => row.contract,
    address: (row: SignerRow) => row.signer,
    label: () => '',
  },
};
