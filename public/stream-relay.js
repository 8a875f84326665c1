// Lets an audio element stream a gated track: each range is asked of the page, which decrypts it.
// Nothing is stored here, and no other request is touched.
const MAX_BYTES = 512 * 1024;
const PAGE_WAIT_MS = 60_000;

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => event.waitUntil(self.clients.claim()));

async function relay({ request, clientId }, size) {
  const [, first = 0, last] = /^bytes=(\d+)-(\d+)?/.exec(request.headers.get('range') ?? '') ?? [];
  const from = Number(first);
  const to = Math.min(size, from + MAX_BYTES, last ? Number(last) + 1 : size);
  const page = await self.clients.get(clientId);
  if (!page) return new Response(null, { status: 404 });
  if (from >= to) return new Response(null, { status: 416, headers: { 'content-range': `bytes */${size}` } });

  const { port1, port2 } = new MessageChannel();
  const bytes = await new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, PAGE_WAIT_MS);
    page.postMessage({ url: request.url, from, to }, [port2]);
  });
  if (!bytes) return Response.error();
  return new Response(bytes, {
    status: 206,
    headers: {
      'content-type': 'audio/mpeg',
      'content-length': String(bytes.length),
      'content-range': `bytes ${from}-${from + bytes.length - 1}/${size}`,
      'accept-ranges': 'bytes',
      'cache-control': 'no-store',
    },
  });
}

self.addEventListener('fetch', (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  if (origin === self.location.origin && pathname.startsWith('/stream-relay/'))
    event.respondWith(relay(event, Number(searchParams.get('size'))));
});
