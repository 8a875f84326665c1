import { originOf } from '@/lib/5-server/http/origin';

// Next would otherwise try to make a file of this name at build time.
export const dynamic = 'force-dynamic';

export function GET(request: Request): Response {
  const lines = [
    'User-agent: *',
    'Disallow: /search',
    'Disallow: /remix/',
    `Sitemap: ${originOf(request)}/sitemap.xml`,
  ];
  return new Response(`${lines.join('\n')}\n`, { headers: { 'content-type': 'text/plain; charset=utf-8' } });
}
