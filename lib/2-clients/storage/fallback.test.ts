import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { cidOf } from '../../1-base/media/cid';
import { gatewayUrls } from '../../1-base/network/gateways';
import { playableUrl, storageUri } from '../../1-base/network/uri';
import { startServer } from '../../testing/loopback';
import { describeFile, downloadChecked, downloadSmallFile, downloadVerified } from './download';
import { rangesOf } from './range';

const bytes = randomBytes(1000);
const CID = await cidOf(bytes);
const TX = 'a-_'.padEnd(43, 'Z');
const KEY = 'a'.repeat(64);
const master = { cid: CID, size: bytes.length, parts: [`ipfs://${CID}`] };

const ANSWERS = {
  good: (response) => response.setHeader('content-length', bytes.length).end(bytes),
  missing: (response) => response.writeHead(404).end(),
  broken: (response) => response.write(bytes.subarray(0, 10), () => response.destroy()),
  lying: (response) => response.end(Buffer.alloc(bytes.length)),
};

/** A network whose gateways, for every scheme, behave as named. */
async function gateways(...kinds) {
  const servers = await Promise.all(
    kinds.map((kind) => startServer((_, response) => ANSWERS[kind](response))),
  );
  for (const { stop } of servers) onTestFinished(stop);
  const urls = servers.map(({ url }) => url);
  return { servers, urls, groveUrl: urls[0], gateways: { ipfs: urls, ar: urls, lens: urls.slice(1) } };
}
const isRight = async (body) => bytes.equals(Buffer.from(await new Response(await body).arrayBuffer()));

test.for([
  [`ipfs://${CID}`, `/ipfs/${CID}`],
  [`ipfs://ipfs/${CID}/a.mp3`, `/ipfs/${CID}/a.mp3`],
  [`ar://${TX}`, `/${TX}`],
  [`lens://${KEY}`, `/${KEY}`],
])('%s is read from the first gateway that has it', async ([uri, path]) => {
  const network = await gateways('missing', 'broken', 'good', 'lying');
  expect(await isRight(downloadSmallFile(network, uri))).toBe(true);
  expect(await isRight(downloadSmallFile(network, playableUrl(network, uri)))).toBe(true);
  expect(network.servers.slice(2).map(({ seen }) => seen[0])).toEqual([`GET ${path}`, undefined]);
});

test('a gateway that serves wrong bytes is passed over', async () => {
  const network = await gateways('lying', 'broken', 'good');
  expect(await isRight(downloadVerified(network, master))).toBe(true);
  expect(await isRight(downloadChecked(network, master))).toBe(true);
  expect(await isRight(downloadSmallFile(network, master.parts[0]))).toBe(true);
});

test('where every gateway lies, no download finishes', async () => {
  const network = await gateways('lying', 'lying');
  for (const download of [downloadVerified, downloadChecked])
    await expect(isRight(download(network, master))).rejects.toThrow('does not match its CID');
});

test('ranges and descriptions move on too, and ranges keep to the gateway that works', async () => {
  const network = await gateways('missing', 'good');
  const read = rangesOf(gatewayUrls(network, master.parts[0]));
  for (const from of [0, 500])
    expect(bytes.subarray(from, from + 9).equals(await read(from, from + 9))).toBe(true);
  expect(network.servers[0].seen).toHaveLength(1);
  expect((await describeFile(network, `ar://${TX}`)).bytes).toBe(bytes.length);
});

test('a URI cannot name anything else on a gateway', async () => {
  const network = await gateways('good');
  for (const uri of [
    'ipfs://../api/v0/id',
    `ipfs://${CID}/../../pins`,
    `ipfs://${CID}/%2e%2E/%2e./pins`,
    `ipfs://${CID}/.\t./.\t./pins`,
    `ipfs://${CID}?format=car`,
    `ar://${TX}/..\\..\\info`,
    `${network.urls[0]}/api/v0/id`,
  ])
    await expect(downloadSmallFile(network, uri)).rejects.toThrow('or a configured gateway');
  expect(network.servers[0].seen).toEqual([]);
});

test('with no gateway set, browsers get the public ones and a server only those that it trusts', () => {
  const network = { groveUrl: 'https://grove.test', gateways: { ipfs: [], ar: [], lens: [] } };
  const url = `https://ipfs.io/ipfs/${CID}`;
  expect(playableUrl(network, `ipfs://${CID}`)).toBe(url);
  expect(playableUrl(network, `ar://${TX}`)).toBe(`https://arweave.net/${TX}`);
  expect(storageUri(network, url)).toBe(`ipfs://${CID}`);
  expect(gatewayUrls(network, `ipfs://${CID}`, [])).toEqual([]);
  expect(gatewayUrls(network, `ipfs://${CID}`, ['https://ipfs.io'])).toEqual([url]);
});
