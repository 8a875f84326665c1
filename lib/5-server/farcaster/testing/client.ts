import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Serves a Farcaster client on loopback. `framing(url, chains)` is its page with that Mini App open. */
export async function startClient() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias: { '@solana/web3.js': pathOf('../../../2-clients/wallet/unused-sdk.cjs') } },
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      rollupOptions: { input: pathOf('./client-page.ts') },
    },
  });
  const server = createServer(({ url }, response) => {
    const isScript = url === '/client.js';
    response.setHeader('content-type', `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`);
    response.end(
      isScript
        ? output[0].code
        : '<!doctype html><title>Client</title><body><script type="module" src="/client.js"></script>',
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    framing: (app, chains = []) =>
      `${origin}/?${new URLSearchParams([['app', app], ...chains.map((id) => ['chain', `eip155:${id}`])])}`,
    stop: () => server.close().closeAllConnections(),
  };
}
