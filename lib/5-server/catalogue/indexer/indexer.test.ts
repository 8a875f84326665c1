import { cp, rename, rm } from 'node:fs/promises';
import { post } from '@lens-protocol/client/actions';
import { audio } from '@lens-protocol/metadata';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { addresses } from '../../../../devnet/chain/addresses';
import { startTestDevnet, type TestDevnet } from '../../../../devnet/testing';
import { readNetworkConfig } from '../../../1-base/network/config';
import type { Network } from '../../../1-base/network/types';
import type { Actor } from '../../../2-clients/lens/actor';
import { unwrap } from '../../../2-clients/lens/client';
import { removePost } from '../../../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../../../2-clients/storage/upload';
import { collectTrack } from '../../../4-features/collect/collect';
import { editTrack } from '../../../4-features/publish/edit';
import { wavFile } from '../../../testing/audio';
import { editInHey, newUser, postFromAnotherApp, release } from '../../../testing/people';
import { asking } from '../../../testing/remixes';
import { recordPlay } from '../../plays/record';
import { type Catalogue, openCatalogue } from '../database';
import { browseTracks } from '../read/browse';
import { tallyTracks } from '../read/facts';
import { searchEverything } from '../read/search';
import { DATABASES, querySql, type TestDatabase } from '../testing/databases';
import { Indexer } from './indexer';
import { buildStage, requestRebuild } from './rebuild';
import { queueWebhookEvent } from './rereads';

let devnet: TestDevnet;
let network: Network;
beforeAll(async () => {
  devnet = await startTestDevnet();
  network = readNetworkConfig(devnet.env);
});
afterAll(() => devnet.stop());

/** Returns the function that puts the chain and Lens back as they are now, so that what follows is another branch. */
async function markForRewind() {
  const copy = `${devnet.dataDir}-earlier`;
  await devnet.restart(() => cp(devnet.dataDir, copy, { recursive: true }));
  return () =>
    devnet.restart(() => rm(devnet.dataDir, { recursive: true }).then(() => rename(copy, devnet.dataDir)));
}

const short = () => ({ files: [wavFile({ seconds: 1 })] });

describe.for(DATABASES)('on $name', ({ start }) => {
  let database: TestDatabase;
  let catalogue: Catalogue;
  let indexer: Indexer;
  let ann: Actor;
  beforeAll(async () => {
    database = await start();
    catalogue = openCatalogue(database.url);
    indexer = new Indexer(catalogue, network);
    ann = await newUser(network);
  });
  afterAll(async () => {
    await catalogue.close();
    await database.stop();
  });

  const sql = async (text) => (await querySql(database.url, text)).rows;
  const listed = async (user, query = {}) => {
    const author = user.profile.address.toLowerCase();
    return (await catalogue.use((db) => browseTracks(db, { author, ...query }))).items;
  };
  const titles = async (user, query) => (await listed(user, query)).map(({ track }) => track.title);
  /** Indexes until `read` gives what is expected of it. */
  const indexed = (read, by = () => indexer) =>
    expect.poll(() => by().pass().then(read), { timeout: 30_000, interval: 50 });
  async function settle(by = indexer) {
    while ((await by.pass()) === 'busy');
  }
  const retitle = (track, title) =>
    editTrack(ann, track, { content: { details: { title, artist: track.artist } } });

  test('builds from what is there, page by page, and a new process goes on from the saved cursor', async () => {
    const other = await newUser(network);
    const bytes = wavFile({ seconds: 1 }).buffer;
    if (start === DATABASES[0].start)
      for (let n = 0; n < 52; n++) await postFromAnotherApp(other, { bytes, title: `Elsewhere ${n}` });
    await release(ann, { title: 'Tidal', files: [wavFile({ seconds: 1 }), wavFile({ seconds: 1 })] });

    const first = new Indexer(catalogue, network);
    while (!(await sql('select sweep_cursor from catalogue.progress').catch(() => []))[0]?.sweep_cursor)
      await first.pass();
    await first.stop();
    expect(await catalogue.use((db) => buildStage(db, network))).toBe('building');
    const seen = () =>
      sql(
        'select max(seen_at)::text from catalogue.sightings where post_id in (select id from catalogue.tracks where cid is not null)',
      );
    const before = await seen();
    await settle();
    expect(await seen()).toEqual(before);
    expect(await catalogue.use((db) => buildStage(db, network))).toBe('whole');
    expect(await sql('select count(*)::integer from catalogue.tracks where cid is null')).toEqual([
      { count: 52 },
    ]);
    expect(await titles(ann)).toEqual(['Tidal 2', 'Tidal 1']);
    const { lists } = await catalogue.use((db) => searchEverything(db, `tidal ${ann.username}`, 5));
    expect(lists).toMatchObject([{ subject: { kind: 'album' }, tracks: 2 }]);
  });

  test('takes new posts, edits, collects, remixes and deletions', async () => {
    const bob = await newUser(network);
    const { track } = await release(ann, { ...short(), title: 'Source', terms: asking(10) });
    const { track: remix } = await release(bob, { ...short(), title: 'Version', parents: [track] });
    await indexed(() => listed(ann, { sort: 'remixed', limit: 1 })).toMatchObject([
      { track: { id: track.id }, remixes: 1, entry: { terms: { remixShareBps: 1000 } } },
    ]);
    expect((await catalogue.use((db) => tallyTracks(db, [track]))).get(track.id).committed).toBe(true);

    await collectTrack(bob, track.id, null);
    await retitle(track, 'Wellspring');
    await indexed(() => listed(ann, { q: 'wellspring' })).toMatchObject([
      { track: { collects: 1 }, remixes: 1 },
    ]);
    expect(await titles(ann, { q: 'source' })).toEqual([]);

    await removePost(bob, remix.id);
    await indexed(() => titles(bob)).toEqual([]);
    expect(await listed(ann, { q: 'wellspring' })).toMatchObject([{ remixes: 0 }]);
  });

  test('keeps a track that another app’s edit stripped, as it was last committed', async () => {
    const artist = await newUser(network);
    const { track } = await release(artist, { ...short(), title: 'Whole' });
    await editInHey(artist, track, 'Out now!', { keepsAudio: false });
    await indexed(() => titles(artist)).toEqual(['Whole']);
  });

  test('waits for a Lens API that lags behind the chain', async () => {
    const { track } = await release(ann, { ...short(), title: 'Laggard' });
    await indexed(() => titles(ann, { q: 'laggard' })).toEqual(['Laggard']);
    await devnet.holdIndexer(60);
    const removing = removePost(ann, track.id);
    const checkpoints = `select count(*)::integer from catalogue.checkpoints where '${track.id}' = any(post_ids)`;
    await indexed(() => sql(checkpoints)).toEqual([{ count: 2 }]);
    await settle();
    expect(await titles(ann, { q: 'laggard' })).toEqual(['Laggard']);
    await devnet.holdIndexer(0);
    await removing;
    await indexed(() => titles(ann, { q: 'laggard' })).toEqual([]);
  });

  test('a reorganisation takes back posts, edits, entries and commits', async () => {
    const { track: kept } = await release(ann, { ...short(), title: 'Bedrock', terms: asking(5) });
    await indexed(() => titles(ann, { q: 'bedrock' })).toEqual(['Bedrock']);
    const goBack = await markForRewind();
    const { track: lost } = await release(ann, { ...short(), title: 'Mirage', parents: [kept] });
    await retitle(kept, 'Quicksand');
    await indexed(() => listed(ann, { q: 'quicksand' })).toMatchObject([{ remixes: 1 }]);
    await sql('delete from catalogue.rereads');
    await sql(`update catalogue.progress set newest_read_at = now() + interval '1 hour'`);
    const [{ n }] = await sql(`select n from catalogue.tracks where id = '${kept.id}'`);

    await goBack();
    // Another artist's work takes the entry's id on the new branch.
    const bob = await newUser(network);
    await release(bob, { ...short(), title: 'Usurper', terms: asking(50) });
    await indexed(() => listed(ann, { q: 'bedrock' })).toMatchObject([{ remixes: 0 }]);
    await indexed(() => listed(bob)).toMatchObject([
      { entry: { parents: [], terms: { remixShareBps: 5000 } } },
    ]);
    expect(await titles(ann, { q: 'mirage' })).toEqual([]);
    expect((await catalogue.use((db) => tallyTracks(db, [lost]))).get(lost.id).committed).toBe(false);
    // Mended in place, not rebuilt.
    expect(await sql(`select n from catalogue.tracks where id = '${kept.id}'`)).toEqual([{ n }]);
  });

  test('a webhook message is a prompt to read again, once', async () => {
    const [{ track }] = await listed(ann, { q: 'bedrock' });
    const spoil = () =>
      sql(
        `delete from catalogue.rereads; update catalogue.tracks set track = replace(track, 'Bedrock', 'Stale') where id = '${track.id}'`,
      );
    const prompt = (messageId, named) =>
      catalogue.use((db) => queueWebhookEvent(db, { messageId, postIds: [], accounts: [], ...named }));
    for (const [id, named] of [
      ['one', { postIds: [track.id, 'nonsense'] }],
      ['two', { accounts: [ann.profile.address] }],
    ]) {
      await spoil();
      expect(await titles(ann, { q: 'bedrock' })).toEqual(['Stale']);
      expect(await prompt(id, named)).toBe(true);
      await indexed(() => titles(ann, { q: 'bedrock' })).toEqual(['Bedrock']);
    }
    await spoil();
    expect(await prompt('one', { postIds: [track.id] })).toBe(false);
    expect(await sql('select * from catalogue.rereads')).toEqual([]);
    await prompt('three', { postIds: [track.id] });
    await indexed(() => titles(ann, { q: 'bedrock' })).toEqual(['Bedrock']);
  });

  test('a post in another feed is found among the newest, and its feed is followed from then on', async () => {
    const item = await uploadBlob(network, new Blob([wavFile({ seconds: 1 }).buffer]));
    const contentUri = await uploadBlob(
      network,
      jsonBlob(audio({ title: 'Outlier', audio: { item, type: 'audio/wav' } })),
    );
    const { hash } = await unwrap(post(ann.lens, { contentUri, feed: addresses.otherFeed }));
    await unwrap(ann.lens.waitForTransaction(hash));
    await sql(`update catalogue.progress set newest_read_at = now() - interval '2 minutes'`);
    await indexed(() => titles(ann, { q: 'outlier' })).toEqual(['Outlier']);
    await removePost(ann, (await listed(ann, { q: 'outlier' }))[0].track.id);
    await indexed(() => titles(ann, { q: 'outlier' })).toEqual([]);
  });

  test('a rebuild repairs the index without emptying it, and keeps the plays', async () => {
    const [{ track }] = await listed(ann, { q: 'bedrock' });
    await catalogue.use((db) => recordPlay(db, { trackId: track.id, listener: 'fan', address: '' }));
    const dump = () =>
      Promise.all([
        sql(
          `select to_jsonb(t) - 'n' as track, fame, terms from catalogue.tracks t join catalogue.track_terms using (n) order by id`,
        ),
        sql('select * from catalogue.subjects order by type, key'),
        sql('select id, claim from catalogue.entries order by id'),
        listed(ann).then((all) =>
          catalogue.use((db) =>
            tallyTracks(
              db,
              all.map(({ track }) => track),
            ),
          ),
        ),
      ]);
    await settle();
    const followed = await dump();
    const before = await titles(ann);
    await sql(`update catalogue.track_terms set terms = '{}'`);
    await sql(`update catalogue.subjects set weight = 99 where type = 'artist'`);
    await sql('delete from catalogue.entries where id = 1');
    await catalogue.use(requestRebuild);
    while ((await indexer.pass()) === 'busy') expect(await titles(ann)).toEqual(before);
    await settle();
    expect(await dump()).toEqual(followed);
    expect(await listed(ann, { sort: 'trending', limit: 1 })).toMatchObject([
      { track: { id: track.id }, plays: 1 },
    ]);
  });

  test('one indexer works at a time, and another takes over when it stops or goes silent', async () => {
    const second = new Indexer(catalogue, network);
    onTestFinished(() => second.stop());
    await settle();
    expect(await second.pass()).toBe('standby');
    await indexer.stop();
    expect(await second.pass()).not.toBe('standby');
    const third = new Indexer(catalogue, network);
    expect(await third.pass()).toBe('standby');
    await sql(`update catalogue.progress set held_until = now() - interval '1 second'`);
    await release(ann, { ...short(), title: 'Handover' });
    await indexed(
      () => titles(ann, { q: 'handover' }),
      () => third,
    ).toEqual(['Handover']);
    expect(await second.pass()).toBe('standby');
  });
});
