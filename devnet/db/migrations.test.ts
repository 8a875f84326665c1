import { readdirSync, readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { expect, onTestFinished, test } from 'vitest';
import { addresses } from '../chain/addresses';

const folder = new URL('./migrations/', import.meta.url);
const steps = readdirSync(folder)
  .filter((file) => file.endsWith('.sql'))
  .sort()
  .map((file) => readFileSync(new URL(file, folder), 'utf8'));

test('an index from before tips and namespaces keeps its collects and usernames', async () => {
  const db = await PGlite.create();
  onTestFinished(() => db.close());
  await db.exec(steps.slice(0, 3).join('\n'));
  await db.exec(`
    insert into accounts (address, owner, tx_hash, created_at) values ('artist', '', '', now()), ('fan', '', '', now());
    insert into usernames (local_name, account, created_at) values ('someone', 'artist', now());
    insert into posts (id, slug, author, content_uri, metadata, nft, focus, tags, search_text, tx_hash, created_at)
      values ('7', '7', 'artist', '', '{}', '{}', 'AUDIO', '{}', '', '', now());
    insert into collects values ('7', 1, 'fan', now());`);
  await db.exec(steps.slice(3).join('\n'));

  expect((await db.query('select * from executions')).rows).toMatchObject([
    { id: '7-1', post: '7', account: 'fan', receiver: 'artist', action: addresses.collectAction },
  ]);
  expect((await db.query('select * from usernames')).rows).toMatchObject([
    { local_name: 'someone', namespace: addresses.namespace, is_assigned: true },
  ]);
});
