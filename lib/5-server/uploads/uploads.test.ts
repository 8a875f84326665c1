import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { generateKeyPair, SignJWT } from 'jose';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { PINNING_TOKEN, RPC_TOKEN } from '../../../devnet/ipfs/credentials';
import { startTestDevnet } from '../../../devnet/testing';
import { cidOf } from '../../1-base/media/cid';
import { uploadBlob, uploadingAs } from '../../2-clients/storage/upload';
import { startServer } from '../../testing/loopback';
import { newUser } from '../../testing/people';
import { failingParts } from '../api/health';
import { openCatalogue } from '../catalogue/database';
import { startEmbedded } from '../catalogue/testing/databases';
import { probeIpfs } from './probe';
import { Quota } from './quota';
import { readIpfsSettings } from './settings';
import { startUploadRoute } from './testing/upload-route';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const { ipfsUrl, lensApiUrl, lensApp } = devnet.settings;
const { tokens: lensKey } = JSON.parse(await readFile(join(devnet.dataDir, 'keys.json'), 'utf8'));

const ROLE = 'tag:lens.dev,2024:role';
const newAddress = () => `0x${randomBytes(20).toString('hex')}`;

/** An ID token as the local Lens makes them, for a new account. */
const idToken = (claims = {}, { key = lensKey, typ = 'JWT' } = {}) =>
  new SignJWT({
    iss: new URL(lensApiUrl).origin,
    aud: lensApp.toLowerCase(),
    sub: newAddress(),
    act: { sub: newAddress() },
    exp: Math.floor(Date.now() / 1000) + 600,
    [ROLE]: 'ACCOUNT_OWNER',
    ...claims,
  })
    .setProtectedHeader({ alg: 'RS256', kid: lensKey.kid, typ })
    .sign(key);

async function stopping(starting) {
  const server = await starting;
  onTestFinished(server.stop);
  return server;
}
const routeWith = (settings, shared) => stopping(startUploadRoute({ ...devnet.env, ...settings }, shared));

async function deadUrl() {
  const server = await startServer(() => {});
  server.stop();
  return server.url;
}

async function upload({ network }, token, body = randomBytes(100), cid = undefined) {
  const response = await fetch(`${network.uploadUrl}?cid=${cid ?? (await cidOf(body))}`, {
    method: 'POST',
    headers: token ? { authorization: `Bearer ${token}` } : {},
    body,
  });
  return { status: response.status, ...(await response.json()) };
}

const asking = (token, method) => ({ method, headers: { authorization: `Bearer ${token}` } });
const isPinned = async (cid) =>
  (await fetch(`${ipfsUrl}/api/v0/pin/ls?arg=${cid}`, asking(RPC_TOKEN, 'POST'))).ok;
const remotePins = async (cid) =>
  (await (await fetch(`${ipfsUrl}/pins?cid=${cid}`, asking(PINNING_TOKEN, 'GET'))).json()).count;

test('a file is pinned on the node, and once on the pinning service however often it is sent', async () => {
  const [route, token, body] = [await routeWith(), await idToken(), randomBytes(600_000)];
  const cid = await cidOf(body);
  for (const _ of [1, 2])
    expect(await upload(route, token, body)).toEqual({ status: 200, cid, uri: `ipfs://${cid}` });
  expect([await isPinned(cid), await remotePins(cid)]).toEqual([true, 1]);
});

test('a file with another CID is pinned nowhere', async () => {
  const body = randomBytes(100);
  const answer = await upload(await routeWith(), await idToken(), body, await cidOf(randomBytes(1)));
  const cid = await cidOf(body);
  expect(answer).toEqual({ status: 422, error: expect.stringContaining(`stored this file as ${cid}`) });
  expect([await isPinned(cid), await remotePins(cid)]).toEqual([false, 0]);
});

test.for([
  ['no token', async () => '', 401, 'Sign in with Lens first'],
  ['nonsense', async () => 'nonsense', 401, 'not one that Lens made'],
  [
    'another key’s',
    async () => idToken({}, { key: (await generateKeyPair('RS256')).privateKey }),
    401,
    'not one that Lens made',
  ],
  ['an expired one', () => idToken({ exp: 1 }), 401, 'has expired'],
  ['one with no end', () => idToken({ exp: undefined }), 401, 'not one that Lens made'],
  ['another app’s', () => idToken({ aud: newAddress() }), 401, 'another Lens app'],
  ['another issuer’s', () => idToken({ iss: 'someone' }), 401, 'STEMMA_LENS_ISSUERS'],
  ['a refresh token', () => idToken({}, { typ: 'rt+jwt' }), 401, 'not a Lens ID token'],
  ['a builder’s', () => idToken({ [ROLE]: 'BUILDER' }), 403, 'Only a Lens account'],
  ['an owner’s of no account', () => idToken({ act: undefined }), 403, 'Only a Lens account'],
])('an upload is refused with %s', async ([, token, status, error]) => {
  const body = randomBytes(100);
  expect(await upload(await routeWith(), await token(), body)).toEqual({
    status,
    error: expect.stringContaining(error),
  });
  expect((await fetch(`${ipfsUrl}/ipfs/${await cidOf(body)}`)).status).toBe(404);
});

test('the issuer is a setting, and Lens being down is not a bad sign-in', async () => {
  const token = await idToken({ iss: 'second', [ROLE]: 'ACCOUNT_MANAGER' });
  expect((await upload(await routeWith({ STEMMA_LENS_ISSUERS: 'first, second' }), token)).status).toBe(200);
  expect(await upload(await routeWith({ STEMMA_LENS_API_URL: await deadUrl() }), token)).toMatchObject({
    status: 502,
    error: expect.stringContaining('Lens is not answering'),
  });
});

test('size, the daily quota and the smaller one before an account are each enforced', async () => {
  const route = await routeWith({ STEMMA_IPFS_FILE_MB: '7', STEMMA_IPFS_DAILY_MB: '13' });
  const [owner, newcomer] = [await idToken(), await idToken({ [ROLE]: 'ONBOARDING_USER', act: undefined })];
  const send = (token) => upload(route, token, Buffer.alloc(6e6));
  expect((await upload(route, owner, randomBytes(1), 'Qm')).status).toBe(400);
  const head = request(`${route.network.uploadUrl}?cid=${await cidOf(randomBytes(1))}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${owner}`, 'content-length': 7e6 + 1 },
  });
  head.flushHeaders();
  expect((await once(head, 'response'))[0].statusCode).toBe(413);
  head.destroy();

  for (const token of [owner, owner, newcomer]) expect((await send(token)).status).toBe(200);
  expect((await upload(route, owner, Buffer.alloc(1e6))).status).toBe(200);
  expect((await upload(route, newcomer, Buffer.alloc(4e6))).status).toBe(200);
  expect((await upload(route, owner)).error).toContain('13 MB a day. Try again after midnight UTC');
  expect((await upload(route, newcomer)).error).toContain('10 MB a day without an account');
});

test('a service that fails costs no quota, and its credential reaches neither user nor log', async () => {
  const echo = await stopping(
    startServer((request, response) =>
      request.resume().on('end', () => response.writeHead(401).end(`bad ${request.headers.authorization}`)),
    ),
  );
  for (const [settings, error] of [
    [{ STEMMA_IPFS_API_URL: echo.url }, 'The IPFS node refused this site’s credential'],
    [{ STEMMA_IPFS_API_URL: await deadUrl() }, 'The IPFS node is not answering'],
    [{ STEMMA_IPFS_PINNING_URL: echo.url }, 'The pinning service refused this site’s credential'],
  ]) {
    const [route, token] = [await routeWith({ ...settings, STEMMA_IPFS_DAILY_MB: '1' }), await idToken()];
    const body = Buffer.alloc(60_000);
    const answers = [];
    for (let sent = 0; sent <= 1e6; sent += body.length) answers.push(await upload(route, token, body));
    expect(answers.at(-1)).toEqual({ status: 502, error: expect.stringContaining(error) });
    expect(route.warnings[0]).toContain(error);
    expect(JSON.stringify([answers, route.warnings, route.network])).not.toContain('stemma-local-');
  }
});

test('an error that Kubo reports after its 200 is a failure', async () => {
  const body = randomBytes(100);
  const Hash = await cidOf(body);
  const node = await stopping(
    startServer((request, response) =>
      request.resume().on('end', () => {
        response.write(JSON.stringify({ Hash }));
        response.addTrailers({ 'X-Stream-Error': 'no space left on device' });
        response.end();
      }),
    ),
  );
  const route = await routeWith({ STEMMA_IPFS_API_URL: node.url });
  expect((await upload(route, await idToken(), body)).error).toContain('could not store the file');
  expect(route.warnings).toEqual([expect.stringContaining('no space left on device')]);
});

test('the client needs a sign-in, and does not take the route’s word for a CID', async () => {
  const { network } = await routeWith();
  await expect(uploadBlob(network, new Blob(['a']))).rejects.toMatchObject({ code: 'signed-out' });
  const liar = await stopping(startServer((_, response) => response.end('{"cid":"bafyother"}')));
  const misled = uploadingAs({ ...network, uploadUrl: liar.url }, (await newUser(network)).lens);
  await expect(uploadBlob(misled, new Blob(['a']))).rejects.toThrow('stored this file as bafyother');
});

test('processes share a quota, count alone while Postgres is down, and start anew each day', async () => {
  const database = await startEmbedded();
  const catalogue = openCatalogue(database.url);
  onTestFinished(() => catalogue.close().then(database.stop));
  let now = Date.now();
  const open = () =>
    new Quota(
      (work) => catalogue.use(work).catch(() => null),
      () => now,
    );
  const [one, two] = [open(), open()];
  const taken = await Promise.all([one, two, one, two].map((quota) => quota.reserve('ada', 40, 100)));
  expect(taken.filter(Boolean)).toHaveLength(2);
  await taken.find(Boolean).giveBack(30);
  expect(await two.reserve('ada', 51, 100)).toBeNull();
  expect(await two.reserve('ada', 50, 100)).not.toBeNull();

  await database.halt();
  expect(await two.reserve('ada', 1, 100)).toBeNull();
  expect(await two.reserve('bob', 60, 100)).not.toBeNull();
  expect(await two.reserve('bob', 60, 100)).toBeNull();
  now += 86_400_000;
  expect(await two.reserve('ada', 100, 100)).not.toBeNull();
});

describe('for the operator', () => {
  const env = { ...devnet.env, STEMMA_STORAGE: 'ipfs' };

  test('every bad setting is named, and no secret is quoted', () => {
    const read = () =>
      readIpfsSettings({
        STEMMA_STORAGE: 'ipfs',
        STEMMA_IPFS_GATEWAYS: 'https://gateway.test/?key=hunter2',
        STEMMA_IPFS_API_URL: 'https://me:hunter2@node.test',
        STEMMA_IPFS_API_AUTH: 'hunter2',
        STEMMA_IPFS_PINNING_TOKEN: 'Bearer hunter2',
        STEMMA_IPFS_DAILY_MB: '1 GB',
      });
    expect(read).toThrow(
      /_GATEWAYS.*\n.*_API_URL.*\n.*_API_AUTH.*\n.*_PINNING_URL.*\n.*_TOKEN.*\n.*_DAILY_MB/,
    );
    expect(read).not.toThrow('hunter2');
    expect(() => readIpfsSettings({ STEMMA_STORAGE: 's3' })).toThrow('It must be grove or ipfs');
    expect(() => readIpfsSettings({ STEMMA_STORAGE: 'ipfs', STEMMA_NETWORK: 'mainnet' })).toThrow(
      /GATEWAYS is not set.*\n.*API_URL is not set/,
    );
    expect(readIpfsSettings({ STEMMA_STORAGE: 'ipfs' })).toBeUndefined();
  });

  test('the probe says what is wrong with each part', async () => {
    expect(await probeIpfs(env)).toEqual([
      { part: 'IPFS node' },
      { part: 'Pinning service' },
      { part: `IPFS gateway ${ipfsUrl}` },
    ]);
    const site = await stopping(startServer((_, response) => response.end('<html>')));
    const findings = await probeIpfs({
      ...env,
      STEMMA_IPFS_API_AUTH: 'bearer:wrong',
      STEMMA_IPFS_PINNING_URL: site.url,
      STEMMA_IPFS_GATEWAYS: `${site.url},${await deadUrl()}`,
    });
    expect(findings.map(({ problem }) => problem)).toEqual(
      ['refused this site’s credential', 'does not speak', 'not an IPFS gateway', 'not answering'].map(
        (text) => expect.stringContaining(text),
      ),
    );
  });

  test('health names IPFS only when it is the back end and down', async () => {
    onTestFinished(() => vi.unstubAllEnvs());
    const { network } = await routeWith();
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    expect(await failingParts(network)).toEqual([]);
    vi.stubEnv('STEMMA_IPFS_API_URL', await deadUrl());
    expect(await failingParts(network)).toEqual(['ipfs']);
    expect(await failingParts({ ...network, storage: 'grove' })).toEqual([]);
  });
});
