import { collectTrack } from '../lib/4-features/collect/collect';
import { wavFile } from '../lib/testing/audio';
import { newUser, release } from '../lib/testing/people';
import { comment } from '../lib/testing/social';
import type { RunningApp } from './app';
import { median, type Row, ratioRow } from './report';

const GROWTH = 10;

async function countBlocks(rpcUrl: string): Promise<number> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_blockNumber' });
  return Number((await (await fetch(rpcUrl, { method: 'POST', body })).json()).result);
}

/** Publishes, collects and comments until there are ten times the demo's tracks and ten times its blocks. */
async function grow(appUrl: string): Promise<string> {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  let tracks = (await (await fetch(`${appUrl}/api/tracks`)).json()).items.length;
  const [wantedTracks, wantedBlocks] = [tracks * GROWTH, (await countBlocks(network.rpcUrl)) * GROWTH];
  while (tracks < wantedTracks || (await countBlocks(network.rpcUrl)) < wantedBlocks) {
    const [artist, fan] = [await newUser(network), await newUser(network)];
    for (let count = 0; count < 5; count++, tracks++) {
      const { track } = await release(artist, { price: '1', files: [wavFile({ seconds: 2 })] });
      await collectTrack(fan, track.id, track.sale.price);
      await comment(fan, track, 'More of this');
    }
  }
  return `${tracks} tracks, ${await countBlocks(network.rpcUrl)} blocks`;
}

/** `first` was started with no build and no data. This leaves the data folder grown. */
export async function benchStart(first: RunningApp, restart: () => Promise<RunningApp>): Promise<Row[]> {
  let app = first;
  let didExtraWork = false;
  async function timeRestart(): Promise<number> {
    const times: number[] = [];
    for (let round = 0; round < 3; round++) {
      app = await restart();
      didExtraWork ||= /Building|demo music/.test(app.output);
      times.push(app.seconds);
    }
    return median(times);
  }
  const usual = await timeRestart();
  const size = await grow(app.url);
  const grown = await timeRestart();
  return [
    {
      measure: 'First `npm start` to ready: build, new chain, demo music',
      value: `${first.seconds.toFixed(0)} s`,
    },
    {
      measure: 'A later `npm start` to ready',
      value: `${usual.toFixed(1)} s`,
      limit: 'No build, no seeding',
      ok: !didExtraWork,
    },
    ratioRow(`With ten times the data (${size})`, grown, usual, 's', 2),
  ];
}
