import { AppMetadataSchema, SponsorshipMetadataSchema } from '@lens-protocol/metadata';
import { and, eq } from 'drizzle-orm';
import { type Address, parseEventLogs, zeroAddress } from 'viem';
import { App, AppFactory } from '../contracts/artifacts.generated';
import { apps, signers, sponsorships } from '../db/schema';
import type { EventContext, MinedLog, Operation } from './operation';

function toAppMetadata(json: unknown): object {
  const { lens } = AppMetadataSchema.parse(json);
  return { ...lens, platforms: lens.platforms.map((platform) => platform.toUpperCase()) };
}

/** The index change for a log of the app factory. */
export function fromAppFactory(log: MinedLog, { time, readJson }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: AppFactory.abi, logs: [log] });
  if (!event) return undefined;
  // Each works on chain whatever its metadata says, so it is indexed without any that is broken.
  const created = async (reshape: (json: unknown) => object) => ({
    owner: event.args.owner,
    metadata: await readJson(event.args.metadataURI)
      .then(reshape)
      .catch(() => null),
    txHash: log.transactionHash,
    createdAt: time,
  });
  if (event.eventName === 'AppCreated') {
    const { app: address, namespace } = event.args;
    return {
      name: 'APP_FACTORY_DEPLOYMENT',
      apply: async (db) => db.insert(apps).values({ address, namespace, ...(await created(toAppMetadata)) }),
    };
  }
  const address = event.args.sponsorship;
  return {
    name: 'SPONSORSHIP_FACTORY_DEPLOYMENT',
    apply: async (db) =>
      db
        .insert(sponsorships)
        .values({ address, ...(await created((json) => SponsorshipMetadataSchema.parse(json).lens)) }),
  };
}

/** A change to an app's settings, or to the signers of an app or a sponsorship. */
export async function fromAppOrSponsorship(
  log: MinedLog,
  contract: Address,
  { db, time }: EventContext,
): Promise<Operation | undefined> {
  const [event] = parseEventLogs({ abi: App.abi, logs: [log], eventName: ['AppSet', 'SignerSet'] });
  if (!event) return undefined;
  const isApp = (await db.$count(apps, eq(apps.address, contract))) > 0;
  if (!isApp && (await db.$count(sponsorships, eq(sponsorships.address, contract))) === 0) return undefined;

  if (event.eventName === 'AppSet') {
    const { sponsorship, isVerified } = event.args;
    return {
      name: 'APP_EXTRA_DATA_UPDATED',
      apply: (db) =>
        db
          .update(apps)
          .set({ isVerified, sponsorship: sponsorship === zeroAddress ? null : sponsorship })
          .where(eq(apps.address, contract)),
    };
  }
  const { signer, isSigner } = event.args;
  return {
    name: `${isApp ? 'APP' : 'SPONSORSHIP'}_SIGNER_${isSigner ? 'ADDED' : 'REMOVED'}`,
    apply: (db) =>
      isSigner
        ? db.insert(signers).values({ contract, signer, createdAt: time }).onConflictDoNothing()
        : db.delete(signers).where(and(eq(signers.contract, contract), eq(signers.signer, signer))),
  };
}
