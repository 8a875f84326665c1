import { once } from 'node:events';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../testing/loopback';
import { describeFile, downloadFile, downloadSmallFile, gather, streamStored } from './download';

const KEY = 'a'.repeat(64);
const URI = `lens://${KEY}`;

async function serve(handle = (_, response) => response.end('secret')) {
  const server = await startServer(handle);
  onTestFinished(server.stop);
  return { ...server, network: { groveUrl: server.url } };
}
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();

afterEach(() => vi.unstubAllEnvs());

test('a URI that is not on Grove is never asked for', async () => {
  const [trap, grove] = [await serve(), await serve()];
  const { host } = new URL(trap.url);
  for (const uri of [
    `${trap.url}/${KEY}`,
    `${grove.url}@${host}/${KEY}`,
    `${grove.url}/${KEY}/../status`,
    `lens://${host}/${KEY}`,
    `lens://../${KEY}`,
    'data:text/plain,hello',
  ]) {
    await expect(downloadSmallFile(grove.network, uri)).rejects.toThrow('not stored on Grove');
    await expect(gather(streamStored(grove.network, [URI, uri], 100))).rejects.toThrow('not stored on Grove');
    expect(await describeFile(grove.network, uri)).toEqual({});
  }
  expect([...trap.seen, ...grove.seen]).toEqual([]);
});

test('a redirect is followed only to a configured gateway', async () => {
  const other = await serve();
  const { network } = await serve(redirect(`${other.url}/file`));
  await expect(downloadSmallFile(network, URI)).rejects.toThrow(
    `${other.url}, which is not a configured gateway`,
  );
  expect(await describeFile(network, URI)).toEqual({});
  expect(other.seen).toEqual([]);

  vi.stubEnv('STEMMA_GATEWAYS', `${other.url}/`);
  expect(await (await downloadSmallFile(network, URI)).text()).toBe('secret');
  expect(await (await downloadSmallFile(network, `${other.url}/direct`)).text()).toBe('secret');
});

test('a loop of redirects ends', async () => {
  const { network, seen } = await serve(redirect(`/${KEY}`));
  await expect(downloadSmallFile(network, URI)).rejects.toThrow('too many times');
  expect(seen).toHaveLength(4);
});

test.each([
  ['before its headers', () => {}],
  ['halfway through', (_, response) => response.write('half')],
])('a download that stalls %s ends', async (_, handle) => {
  const { network } = await serve(handle);
  await expect(downloadFile(network, URI, { max: 100, stallMs: 100 })).rejects.toThrow('took too long');
});

test('an endless file is cut off, and its connection closed', async () => {
  let closed: Promise<unknown> | undefined;
  const { network } = await serve((_, response) => {
    closed = once(response, 'close');
    const more = () => response.write(Buffer.alloc(100_000));
    response.on('drain', more);
    more();
  });
  await expect(downloadSmallFile(network, URI)).rejects.toThrow('larger than it should be');
  await closed;
});

test('a connection that drops halfway is a failure of storage', async () => {
  const { network } = await serve((_, response) => response.write('half', () => response.destroy()));
  await expect(downloadSmallFile(network, URI)).rejects.toMatchObject({ code: 'download-failed' });
});
