import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { chromiumOptions } from '../../../../cli/chromium';

/** Bundles the intake with its workers, serves it on loopback, and opens it in Chromium as `window.media`. */
export async function openIntakePage() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    worker: { format: 'es' },
    build: {
      write: false,
      minify: false,
      rollupOptions: { input: fileURLToPath(new URL('./page.ts', import.meta.url)) },
    },
  });
  const files = new Map(output.map((part) => [`/${part.fileName}`, part.code ?? part.source]));
  files.set('/', `<input type="file"><script type="module" src="/${output[0].fileName}"></script>`);

  const requested = [];
  const server = createServer(({ url }, response) => {
    requested.push(url);
    const type =
      url === '/' ? 'text/html' : url.endsWith('.js') ? 'text/javascript' : 'application/octet-stream';
    response.writeHead(files.has(url) ? 200 : 404, { 'content-type': type }).end(files.get(url));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  const browser = await chromium.launch(chromiumOptions('--autoplay-policy=no-user-gesture-required'));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return {
    page,
    requested,
    /** The address at which the page can fetch these bytes. */
    serve(bytes) {
      const url = `/fixture-${files.size}`;
      files.set(url, bytes);
      return url;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
