import { Readable } from 'node:stream';
import { readNetworkConfig } from '../../../1-base/network/config';
import { startServer } from '../../../testing/loopback';
import { readIpfsSettings } from '../settings';
import { createUploadHandler } from '../uploads';

const noDatabase = async () => null;

/** The app's upload route on a loopback port, and a network that uploads through it. */
export async function startUploadRoute(settings, shared = noDatabase) {
  const env = { STEMMA_STORAGE: 'ipfs', ...settings };
  const network = readNetworkConfig(env);
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const handle = createUploadHandler({ network, settings: readIpfsSettings(env), shared, warn });
  const server = await startServer(async (request, response) => {
    const { method, headers } = request;
    const body = Readable.toWeb(request);
    const answer = await handle(
      new Request(server.url + request.url, { method, headers, body, duplex: 'half' }),
    );
    response.writeHead(answer.status, { connection: 'close' }).end(await answer.text());
  });
  return { ...server, env, warnings, network: { ...network, uploadUrl: `${server.url}/api/uploads` } };
}
