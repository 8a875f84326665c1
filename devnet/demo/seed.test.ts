import { expect, onTestFinished, test } from 'vitest';
import { prepareAudioInProcess } from '../../lib/1-base/media/prepare';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import { fetchReferences } from '../../lib/3-domain/social/read';
import { fetchTracks } from '../../lib/3-domain/track/read';
import { fetchProvenance } from '../../lib/4-features/provenance/verify';
import { startTestDevnet } from '../testing';
import { RELEASES, styleOf } from './catalogue';
import { renderPieces } from './render';
import { seedDemo } from './seed';
import { openSeedLog } from './seed-log';

const COMMENT = 'This is what the last hour of a shift sounds like.';
const release = RELEASES.find(({ pieces }) => pieces[0].title === 'Open Late');

test('a demo track has the tempo and key that it claims', async () => {
  const [piece] = release.pieces;
  const [master] = renderPieces([{ title: piece.title, style: styleOf(release.by, piece) }]);
  expect((await prepareAudioInProcess(master)).suggested).toEqual({ bpm: piece.bpm, key: piece.key });
});

test('seeding that is cut off before it notes a release carries on without repeating it', async () => {
  const devnet = await startTestDevnet();
  onTestFinished(() => devnet.stop());
  const network = readNetworkConfig(devnet.env);
  await seedDemo(network, openSeedLog(devnet.dataDir), [release]);
  for (const forgotten of [
    'release/Open Late',
    'collect/Open Late/demo-night-bus',
    `comment/${COMMENT}`,
    'follow/demo-warm-circuit/demo-night-bus',
  ])
    openSeedLog(devnet.dataDir).write(forgotten, undefined);
  await seedDemo(network, openSeedLog(devnet.dataDir), [release]);

  const { items } = await fetchTracks(network);
  expect(items).toMatchObject([{ title: 'Open Late', artist: 'Warm Circuit (demo)', collects: 1 }]);
  expect((await fetchReferences(network, items[0].id, 'comments')).items).toMatchObject([
    { text: COMMENT, moment: 8 },
  ]);
  expect(await fetchProvenance(network, items[0])).toMatchObject({
    verdict: 'verified',
    commits: { length: 1 },
  });
});
