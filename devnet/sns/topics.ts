import type { Database } from '../db/database';
import type { SnsFilter } from '../db/schema';
import { type Change, indexedPost } from '../indexer/operation';

export type Attributes = Record<string, string | null>;

const OF_POST = ['author', 'parentPostId', 'postTypes', 'feed', 'app'];

/** The topics that are built, with the filters of each. */
export const FILTERS: Record<Change['topic'], string[]> = {
  postCreated: OF_POST,
  postEdited: OF_POST,
  postDeleted: OF_POST,
  postCollected: ['postId', 'author', 'collector', 'app'],
  accountCreated: [],
  accountUsernameCreated: ['namespace', 'account'],
  accountUsernameAssigned: ['namespace', 'account'],
  accountUsernameUnassigned: ['namespace', 'previousAccount'],
  metadataSnapshotSuccess: ['source'],
};

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The topic as `SnsNotificationType` spells it. */
export const typeOf = (topic: string): string => snakeCase(topic).toUpperCase();

export const arnOf = (topic: string): string => `arn:aws:sns:local:000000000000:lens-${topic}`;

/** What filters see of a change, and what its message says. */
export async function attributesOf(db: Database, { topic, ...given }: Change): Promise<Attributes> {
  if (!('postId' in given)) return given;
  const { author, feed, app, kind, target } = await indexedPost(db, given.postId);
  const post = { ...given, author, feed, app };
  return topic === 'postCollected' ? post : { ...post, postType: kind, parentPostId: target };
}

/** Whether a change's attributes pass a subscription's filter. */
export const passes = (filter: SnsFilter, attributes: Attributes): boolean =>
  Object.entries(filter).every(([name, accepted]) =>
    accepted.includes(attributes[name === 'postTypes' ? 'postType' : name] ?? null),
  );

export const messageOf = (attributes: Attributes): string =>
  JSON.stringify(
    Object.fromEntries(Object.entries(attributes).map(([name, value]) => [snakeCase(name), value])),
  );
