import { buffer } from 'node:stream/consumers';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { setUpLensApp } from '../../../../cli/setup/lens-app';
import { readNetworkConfig } from '../../../1-base/network/config';
import { startServer } from '../../../testing/loopback';
import { openCatalogue } from '../../catalogue/database';
import { withErrorResponse } from '../../http/respond';
import { authorize } from '../authorize';
import { createSponsorHandler } from '../handler';
import { readAuthorizationSettings, readSponsorSettings } from '../settings';

/** Serves a route handler on a loopback port. */
export const serveRoute = (handle) =>
  startServer(async (request, response) => {
    const { method, headers } = request;
    const sent = new Request(`http://localhost${request.url}`, {
      method,
      headers,
      body: method === 'POST' ? await buffer(request) : undefined,
    });
    const answer = await withErrorResponse(() => handle(sent));
    response.writeHead(answer.status, { 'content-type': 'application/json' }).end(await answer.text());
  });

/** A Lens app as `stemma setup` makes it, with its authorization endpoint. Replace `endpoint` to answer otherwise. */
export async function startSite(devnet, { coins = '10', limits = undefined } = {}) {
  const env = { ...devnet.env };
  const ownerKey = generatePrivateKey();
  const site = {
    env,
    ownerKey,
    calls: [],
    endpoint: (request) => authorize(readAuthorizationSettings(env), request),
  };
  const server = await serveRoute(async (request) => {
    site.calls.push(await request.clone().json());
    return site.endpoint(request);
  });
  await devnet.fund(privateKeyToAddress(ownerKey));
  await setUpLensApp(readNetworkConfig(env), ownerKey, {
    name: 'Test site',
    origin: server.url,
    funding: { below: 1n, to: parseEther(coins) },
    limits,
    known: {},
    save: async (settings) => void Object.assign(env, settings),
    say() {},
  });
  const network = { ...readNetworkConfig(env), sponsorUrl: undefined };
  return Object.assign(site, { url: server.url, stop: server.stop, network });
}

/** The sponsor route of one app process, and the network as that process would describe it. */
export async function startSponsorRoute(site, databaseUrl, settings = {}) {
  const catalogue = openCatalogue(databaseUrl);
  const warnings = [];
  const server = await serveRoute(
    createSponsorHandler({
      network: site.network,
      settings: readSponsorSettings({ ...site.env, ...settings }),
      issuers: [],
      withDatabase: catalogue.use,
      warn: (message) => warnings.push(message),
    }),
  );
  return {
    warnings,
    network: { ...site.network, sponsorUrl: `${server.url}/api/sponsor` },
    async stop() {
      server.stop();
      await catalogue.close();
    },
  };
}
