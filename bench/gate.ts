import { signedInContext } from '../e2e/fixtures/signed-in';
import { player } from '../e2e/fixtures/steps';
import { KEY_SESSION_ITEM } from '../lib/2-clients/lens/key-session-item';
import { setFollowing } from '../lib/3-domain/account/follow';
import { signKeySession } from '../lib/3-domain/gate/key-session';
import { wavFile } from '../lib/testing/audio';
import { FOLLOWERS } from '../lib/testing/gates';
import { newUser, release } from '../lib/testing/people';
import { timeStart } from './playback';
import { median, ratioRow } from './report';

const ROUNDS = 9;
const MAX_RATIO = 3;

/** The fan has signed today's pass already. From a card, the key is fetched only after the click. */
export async function benchGate(browser, appUrl) {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  const fan = await newUser(network);
  const stored = { [KEY_SESSION_ITEM]: JSON.stringify(await signKeySession(fan, appUrl)) };
  const asFan = async () => (await signedInContext(browser, appUrl, fan, stored)).context.newPage();

  const [cards, pages] = [[], []];
  for (const [minutes, gate] of [[5], [5, { listen: FOLLOWERS }], [50, { listen: FOLLOWERS }]]) {
    const artist = await newUser(network);
    await setFollowing(fan, artist.profile.address, true);
    pages.push(
      (await release(artist, { files: [wavFile({ seconds: minutes * 60, rate: 8000 })], gate })).path,
    );
    cards.push(`/u/${artist.username}`);
  }
  const paths = [...cards, ...pages.slice(0, 2)];

  const times = paths.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, path] of paths.entries())
      times[index].push(await timeStart(browser, appUrl + path, { open: asFan, check: heardTheTrack }));
  }
  const [open, short, long, openPage, gatedPage] = times.map(median);
  return [
    ratioRow(
      'Play click to moving playhead from a card, gated with its key fetch, against an open track',
      short,
      open,
      'ms',
      MAX_RATIO,
    ),
    ratioRow('The same for a gated 50-minute track', long, open, 'ms', MAX_RATIO),
    ratioRow(
      'Gated against open on the track’s page, which fetches ahead',
      gatedPage,
      openPage,
      'ms',
      MAX_RATIO,
    ),
  ];
}

async function heardTheTrack(page) {
  await player(page).waitFor();
  if (await page.getByText('Preview', { exact: true }).count())
    throw new Error('The preview played in place of the track.');
}
