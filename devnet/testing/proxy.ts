import { request as forward, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import type { Network } from '../../lib/1-base/network/types';
import { startServer } from '../../lib/testing/loopback';

type Service = 'lens' | 'rpc' | 'grove';
export type Call = { service: Service; body: string; isWrite: boolean };

const json = (response: ServerResponse, status: number, body: unknown): void =>
  void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

/** What a client gets in place of the true answer. */
export const ANSWERS = {
  'a reset': (response) => void response.destroy(),
  'half an answer': (response) =>
    void response
      .writeHead(200, { 'content-type': 'application/json' })
      .write('[{"', () => response.destroy()),
  'a 429': (response) => json(response, 429, { error: { code: -32005, message: 'Too many requests' } }),
  'a 500': (response) => void response.writeHead(500).end(),
  'a 504 page': (response) =>
    void response
      .writeHead(504, { 'content-type': 'text/html' })
      .end('<html>\n<h1>Gateway Timeout</h1></html>'),
  'an internal error'(response, { service, body }) {
    if (service === 'grove') return json(response, 500, { message: 'Out of order' });
    if (service === 'lens') return json(response, 200, { data: null, errors: [{ message: 'Out of order' }] });
    const fail = ({ id }) => ({ jsonrpc: '2.0', id, error: { code: -32603, message: 'Out of order' } });
    const asked = JSON.parse(body);
    json(response, 200, Array.isArray(asked) ? asked.map(fail) : fail(asked));
  },
} satisfies Record<string, (response: ServerResponse, call: Call) => void>;

export type Fault = {
  /** Whether the service gets the request and acts on it first. */
  afterEffect?: boolean;
  answer(response: ServerResponse, call: Call): void;
};

export interface FaultyProxy {
  /** The network as seen through the proxy. */
  network: Network;
  /** Sees each request, and may spoil it. */
  intercept?: (call: Call) => Fault | undefined;
  stop(): void;
}

const VARIABLES = { lens: 'STEMMA_LENS_API_URL', rpc: 'STEMMA_RPC_URL', grove: 'STEMMA_GROVE_URL' };
const WRITES = { lens: /"query":"mutation/, rpc: /eth_sendRawTransaction/, grove: /^/ };

/** Stands in front of the Lens API, the RPC and Grove of the network that `env` describes. */
export async function startProxy(env: Record<string, string>): Promise<FaultyProxy> {
  async function relay(service: Service, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers, url = '' } = request;
    const bytes = await buffer(request);
    const body = bytes.toString();
    const call = { service, body, isWrite: method === 'POST' && WRITES[service].test(body) };
    const fault = proxy.intercept?.(call);
    if (fault && !fault.afterEffect) return fault.answer(response, call);
    const answer = await new Promise<IncomingMessage>((resolve, reject) =>
      forward(new URL(url, env[VARIABLES[service]]), { method, headers }, resolve)
        .on('error', reject)
        .end(bytes),
    );
    const answered = await buffer(answer);
    if (fault) fault.answer(response, call);
    else response.writeHead(answer.statusCode ?? 502, answer.headers).end(answered);
  }

  const proxied = { ...env };
  const servers = await Promise.all(
    (['lens', 'rpc', 'grove'] as const).map(async (service) => {
      const server = await startServer((request, response) =>
        relay(service, request, response).catch(() => response.destroy()),
      );
      proxied[VARIABLES[service]] = server.url + (service === 'lens' ? '/graphql' : '');
      return server;
    }),
  );
  const proxy: FaultyProxy = {
    network: readNetworkConfig(proxied),
    stop() {
      for (const server of servers) server.stop();
    },
  };
  return proxy;
}
