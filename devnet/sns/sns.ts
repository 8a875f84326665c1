import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { asc, eq } from 'drizzle-orm';
import { messageOf as reasonOf } from '../../lib/2-clients/system/errors';
import type { SignedFields } from '../../lib/5-server/webhook/envelope';
import type { Database } from '../db/database';
import { type SnsSubscriptionRow, snsSubscriptions } from '../db/schema';
import type { Change } from '../indexer/operation';
import { isTrustedOrigin } from '../system/http';
import { createQueue } from '../system/queue';
import { deliver } from './deliver';
import { createSigner, type Signer } from './signer';
import { arnOf, attributesOf, messageOf, passes } from './topics';

export type NewSubscription = Pick<SnsSubscriptionRow, 'account' | 'app' | 'webhook' | 'topic' | 'filter'>;

export const subscriptionArn = ({ topic, id }: SnsSubscriptionRow): string => `${arnOf(topic)}:${id}`;

/** The part of Amazon SNS that Lens uses: subscriptions, and signed posts to their webhooks. */
export class Sns {
  readonly #queue = createQueue();
  readonly #stopped = new AbortController();
  /** A copy of the table, so that a change nobody listens for costs no query. */
  readonly #subscriptions = new Map<string, SnsSubscriptionRow>();
  #signer: Promise<Signer> | undefined;

  private constructor(
    private readonly db: Database,
    private readonly origin: string,
    private readonly appOrigins: readonly string[],
  ) {
    // Every delivery under way listens to it.
    setMaxListeners(0, this.#stopped.signal);
  }

  static async open(db: Database, origin: string, appOrigins: readonly string[]): Promise<Sns> {
    const sns = new Sns(db, origin, appOrigins);
    for (const row of await db.select().from(snsSubscriptions).orderBy(asc(snsSubscriptions.position)))
      sns.#subscriptions.set(row.id, row);
    return sns;
  }

  get subscriptions(): SnsSubscriptionRow[] {
    return [...this.#subscriptions.values()];
  }

  get signer(): Promise<Signer> {
    this.#signer ??= createSigner(this.origin);
    return this.#signer;
  }

  async subscribe(wanted: NewSubscription[]): Promise<SnsSubscriptionRow[]> {
    const rows = await this.db.insert(snsSubscriptions).values(wanted).returning();
    for (const row of rows) this.#subscriptions.set(row.id, row);
    this.askToConfirm(rows);
    return rows;
  }

  askToConfirm(rows: SnsSubscriptionRow[] = this.subscriptions): void {
    for (const row of rows.filter(({ isConfirmed }) => !isConfirmed)) {
      const TopicArn = arnOf(row.topic);
      const fields = {
        Type: 'SubscriptionConfirmation',
        MessageId: randomUUID(),
        Token: row.token,
        TopicArn,
        Message: `To receive the topic ${TopicArn}, visit the SubscribeURL in this message.`,
        SubscribeURL: `${this.origin}/?Action=ConfirmSubscription&TopicArn=${TopicArn}&Token=${row.token}`,
      };
      this.#inBackground(() => this.#send(row, fields));
    }
  }

  async confirm(row: SnsSubscriptionRow): Promise<void> {
    await this.db.update(snsSubscriptions).set({ isConfirmed: true }).where(eq(snsSubscriptions.id, row.id));
    row.isConfirmed = true;
  }

  async unsubscribe({ id }: SnsSubscriptionRow): Promise<void> {
    await this.db.delete(snsSubscriptions).where(eq(snsSubscriptions.id, id));
    this.#subscriptions.delete(id);
  }

  /** Returns at once: no webhook can hold the indexer up. */
  publish(change: Change): void {
    const listeners = this.subscriptions.filter((row) => row.isConfirmed && row.topic === change.topic);
    if (listeners.length === 0) return;
    this.#inBackground(async () => {
      const attributes = await attributesOf(this.db, change);
      const fields = {
        Type: 'Notification',
        MessageId: randomUUID(),
        TopicArn: arnOf(change.topic),
        Message: messageOf(attributes),
      };
      for (const row of listeners) if (passes(row.filter, attributes)) await this.#send(row, fields);
    });
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#queue(async () => undefined);
  }

  #inBackground(task: () => Promise<void>): void {
    this.#queue(async () => (this.#stopped.signal.aborted ? undefined : task())).catch((error) =>
      console.error(`An SNS message was not sent: ${reasonOf(error)}`),
    );
  }

  async #send(
    row: SnsSubscriptionRow,
    fields: SignedFields & { Type: string; MessageId: string; TopicArn: string },
  ): Promise<void> {
    // The app's origins may have changed since the subscription was made.
    if (!isTrustedOrigin(row.webhook, this.appOrigins)) return;
    const dated = { ...fields, Timestamp: new Date().toISOString() };
    const arn = fields.Type === 'Notification' ? subscriptionArn(row) : undefined;
    const envelope = {
      ...dated,
      ...(await this.signer).sign(dated),
      UnsubscribeURL: arn && `${this.origin}/?Action=Unsubscribe&SubscriptionArn=${arn}`,
    };
    void deliver({ webhook: row.webhook, envelope, subscriptionArn: arn }, this.#stopped.signal);
  }
}
