import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, expect, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { cidOf } from '../../1-base/media/cid';
import { newUser } from '../../testing/people';
import { KUBO, startKubo } from './testing/kubo';
import { startUploadRoute } from './testing/upload-route';

const [devnet, kubo] = await Promise.all([startTestDevnet(), KUBO && startKubo()]);
const nodes = [{ name: 'the local node', env: {} }, ...(kubo ? [{ name: 'Kubo', env: kubo.env }] : [])];
const routes = await Promise.all(nodes.map(({ env }) => startUploadRoute({ ...devnet.env, ...env })));
afterAll(() => Promise.all([devnet.stop(), kubo?.stop(), ...routes.map(({ stop }) => stop())]));
const { idToken } = (await (await newUser(routes[0].network)).lens.getCredentials()).value;

const CHUNK = 262_144;

describe.for(nodes.map(({ name }, index) => ({ name, route: routes[index] })))('on $name', ({ route }) => {
  const { env } = route;
  const command = (path) =>
    fetch(`${env.STEMMA_IPFS_API_URL}/api/v0/${path}`, {
      method: 'POST',
      headers: { authorization: env.STEMMA_IPFS_API_AUTH.replace('bearer:', 'Bearer ') },
    }).then((response) => (response.ok ? response.text() : Promise.reject(new Error(path))));
  const read = (cid) => fetch(`${env.STEMMA_IPFS_GATEWAYS}/ipfs/${cid}`);
  const isStored = async (cid) => (await read(cid)).ok;
  const bytesAt = async (cid) => Buffer.from(await (await read(cid)).arrayBuffer());

  function begin(cid, size) {
    const upload = request(`${route.network.uploadUrl}?cid=${cid}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${idToken}`, 'content-length': size },
    });
    const status = once(upload, 'response').then(([response]) => response.resume().statusCode, String);
    return { upload, status };
  }
  async function send(bytes, cid) {
    const { upload, status } = begin(cid, bytes.length);
    upload.end(bytes);
    return status;
  }

  test('a collection in the middle of a slow upload takes none of it', async () => {
    // Kubo holds blocks back until it has a batch of them.
    const bytes = randomBytes(100 * CHUNK);
    const cid = await cidOf(bytes);
    const { upload, status } = begin(cid, bytes.length);
    upload.write(bytes.subarray(0, -CHUNK));
    await expect
      .poll(async () => isStored(await cidOf(bytes.subarray(0, CHUNK))), { timeout: 30_000 })
      .toBe(true);
    const collected = command('repo/gc');
    // It waits for an upload that pins, and is soon done with one that does not.
    await Promise.race([collected, sleep(1500)]);
    upload.end(bytes.subarray(-CHUNK));
    expect(await status).toBe(200);
    await collected;
    expect((await bytesAt(cid)).equals(bytes)).toBe(true);
  });

  test('a refused or broken upload is never pinned, and costs nobody else their file', async () => {
    const [kept, refused, broken] = [randomBytes(3 * CHUNK), randomBytes(3 * CHUNK), randomBytes(3 * CHUNK)];
    const wrong = await cidOf(randomBytes(1));
    expect(await send(kept, await cidOf(kept))).toBe(200);
    const pins = async () => Object.keys(JSON.parse(await command('pin/ls?type=recursive')).Keys).sort();
    const before = await pins();

    const { upload, status } = begin(await cidOf(broken), broken.length);
    upload.write(broken.subarray(0, 2 * CHUNK));
    expect([await send(refused, wrong), await send(kept, wrong)]).toEqual([422, 422]);
    upload.destroy();
    await status;
    await command('repo/gc');
    expect(await pins()).toEqual(before);
    expect(await isStored(await cidOf(refused.subarray(0, CHUNK)))).toBe(false);
    expect((await bytesAt(await cidOf(kept))).equals(kept)).toBe(true);
  });
});
