import { wavFile } from '../lib/testing/audio';
import { newUser, release } from '../lib/testing/people';

const PER_ALBUM = 10;

/** Publishes `count` priced, committed and registered tracks as albums of several artists, and gives their pages' paths. */
export async function publishTracks(appUrl: string, count: number): Promise<string[]> {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  const paths: string[] = [];
  while (paths.length < count) {
    const files = Array.from({ length: PER_ALBUM }, () => wavFile({ seconds: 1, rate: 8000 }));
    const { tracks } = await release(await newUser(network), { files, price: '1' });
    paths.push(...tracks.map(({ id }) => `/track/${id}`));
  }
  return paths;
}
