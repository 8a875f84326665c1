import { signedInContext } from '../e2e/fixtures/signed-in';
import { signPass } from '../lib/gate/pass';
import { PASS_KEY } from '../lib/gate/pass-key';
import { setFollowing } from '../lib/lens/follow';
import { wavFile } from '../lib/testing/audio';
import { FOLLOWERS } from '../lib/testing/gates';
import { newUser, release } from '../lib/testing/people';
import { ROUNDS, timeStart } from './playback';
import { median, ratioRow } from './report';

const MOST_RATIO = 3;

/** The fan has signed today's pass already. Every round still fetches the key from the keyholders. */
export async function benchGate(browser, appUrl) {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  const [artist, fan] = [await newUser(network), await newUser(network)];
  await setFollowing(fan, artist.profile.address, true);
  const stored = { [PASS_KEY]: JSON.stringify(await signPass(fan, appUrl)) };
  const asFan = async () => (await signedInContext(browser, appUrl, fan, stored)).context.newPage();

  const paths = [];
  for (const [minutes, gate] of [[5], [5, { listen: FOLLOWERS }], [50, { listen: FOLLOWERS }]])
    paths.push(
      (await release(artist, { files: [wavFile({ seconds: minutes * 60, rate: 8000 })], gate })).path,
    );

  const times = paths.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, path] of paths.entries())
      times[index].push(await timeStart(browser, appUrl + path, { open: asFan, check: heardTheTrack }));
  }
  const [open, short, long] = times.map(median);
  return [
    ratioRow(
      'Play click to moving playhead, gated with its key fetch, against an open track',
      short,
      open,
      'ms',
      MOST_RATIO,
    ),
    ratioRow('The same for a gated 50-minute track', long, open, 'ms', MOST_RATIO),
  ];
}

async function heardTheTrack(page) {
  if (await page.getByText('Preview', { exact: true }).count())
    throw new Error('The preview played in place of the track.');
}
