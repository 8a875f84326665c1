import type { IncomingMessage } from 'node:http';
import { type LocalAccount, parseEther } from 'viem';
import { z } from 'zod';
import type { Ledger } from '../chain/ledger';
import type { Paymaster } from '../chain/paymaster';
import { sendFrom, WouldRevertError } from '../chain/transactions';
import type { Indexer } from '../indexer/indexer';
import {
  addressSchema,
  type Handler,
  HttpError,
  isTrustedOrigin,
  readBody,
  readJson,
  sendJson,
} from '../system/http';
import type { Conditions } from './conditions';
import { handleJsonRpc } from './json-rpc';

export interface GatewayOptions {
  ledger: Ledger;
  paymaster: Paymaster;
  indexer: Indexer;
  conditions: Conditions;
  faucet: LocalAccount;
  appOrigins: readonly string[];
}

const FAUCET_COINS = '100';
const MAX_RPC_BYTES = 5_000_000;
/** The index keeps block numbers in 32 bits. */
const MAX_HEIGHT = 2_000_000_000;

const faucetRequest = z.object({ address: addressSchema });
const sponsorshipRequest = z.object({
  address: addressSchema,
  perHour: z.number().int().min(0).max(1e9).nullable(),
});
const indexerRequest = z.object({ holdSeconds: z.number().min(0).max(300) });
const service = z.enum(['lens', 'rpc']).optional();
const latencyRequest = z.object({ milliseconds: z.number().min(0).max(60_000), service }).strict();
const blocksRequest = z.object({ add: z.number().int().min(1) }).strict();
const cap = z.number().int().min(1).nullish();
const logsRequest = z.object({ maxBlocks: cap, maxResults: cap }).strict();
const rateLimitRequest = z
  .object({
    requests: z.number().int().min(0).nullable(),
    perSeconds: z.number().int().min(1).max(3600).default(1),
    exposeRetryAfter: z.boolean().default(false),
    service,
  })
  .strict();

/** The chain's public face: JSON-RPC at the root, the faucet, and the QA controls. */
export function createGateway(options: GatewayOptions): Handler {
  const { ledger, paymaster, indexer, conditions, faucet, appOrigins } = options;

  const routes: Record<string, (request: IncomingMessage) => Promise<unknown>> = {
    '/': async (request) => handleJsonRpc(options, (await readBody(request, MAX_RPC_BYTES)).toString()),

    async '/faucet'(request) {
      const { address } = await readJson(request, faucetRequest);
      try {
        const hash = await sendFrom(ledger, faucet, { to: address, value: parseEther(FAUCET_COINS) });
        return { hash, address, amount: FAUCET_COINS };
      } catch (error) {
        if (error instanceof WouldRevertError) throw new HttpError(400, `${address} does not accept coins.`);
        throw error;
      }
    },

    async '/qa/sponsorship'(request) {
      const body = await readJson(request, sponsorshipRequest);
      paymaster.setAllowance(body.address, body.perHour);
      return body;
    },

    async '/qa/indexer'(request) {
      const body = await readJson(request, indexerRequest);
      indexer.hold(body.holdSeconds * 1000);
      return body;
    },

    async '/qa/latency'(request) {
      const body = await readJson(request, latencyRequest);
      conditions.setLatency(body.milliseconds, body.service);
      return body;
    },

    async '/qa/blocks'(request) {
      const { add } = await readJson(request, blocksRequest);
      if (ledger.head + add > MAX_HEIGHT)
        throw new HttpError(400, `add: the chain cannot be taller than ${MAX_HEIGHT} blocks.`);
      await ledger.skip(add);
      return { height: ledger.head };
    },

    async '/qa/logs'(request) {
      conditions.logCap = await readJson(request, logsRequest);
      return conditions.logCap;
    },

    async '/qa/rate-limit'(request) {
      const body = await readJson(request, rateLimitRequest);
      const { requests } = body;
      conditions.setRateLimit(requests === null ? null : { ...body, requests }, body.service);
      return body;
    },

    '/qa/requests': async () => conditions.counts,
  };

  return async (request, response, { pathname }) => {
    const route = routes[pathname];
    const { origin } = request.headers;
    if (!route) throw new HttpError(404, `There is nothing at ${pathname}.`);
    if (request.method !== 'POST') throw new HttpError(405, `${pathname} takes POST with a JSON body.`);
    if (pathname.startsWith('/qa/') && origin && !isTrustedOrigin(origin, appOrigins)) {
      throw new HttpError(403, `The QA controls are not open to pages from ${origin}.`);
    }
    sendJson(response, 200, await route(request));
  };
}
