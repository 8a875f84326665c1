import { countSitemapPages, readSitemapPaths } from '@/lib/5-server/catalogue/read/sitemap';
import { originOf } from '@/lib/5-server/http/origin';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';

// Next would otherwise try to make a file of this name at build time.
export const dynamic = 'force-dynamic';

const FIXED_PATHS = ['/', '/explore', '/samples', '/albums', '/verify'];

function sitemap(root: 'urlset' | 'sitemapindex', urls: string[]): Response {
  const item = root === 'urlset' ? 'url' : 'sitemap';
  // A URL is percent-encoded, which leaves only these to escape.
  const escaped = urls.map((url) => url.replace(/[&'"]/g, (sign) => `&#${sign.charCodeAt(0)};`));
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...escaped.map((url) => `<${item}><loc>${url}</loc></${item}>`),
    `</${root}>\n`,
  ];
  return new Response(lines.join('\n'), {
    headers: { 'content-type': 'application/xml; charset=utf-8', 'cache-control': 'public, max-age=600' },
  });
}

/** One file while everything fits in one, and then an index of pages. */
export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const origin = originOf(request);
    const asked = new URL(request.url).searchParams.get('page');
    const pages = await withCatalogue(countSitemapPages);
    if (asked === null && pages > 1)
      return sitemap(
        'sitemapindex',
        Array.from({ length: pages }, (_, index) => `${origin}/sitemap.xml?page=${index + 1}`),
      );
    const page = Number(asked ?? 1);
    if (!Number.isInteger(page) || page < 1 || page > pages)
      return errorResponse(404, `page must be from 1 to ${pages}.`);
    const paths = await withCatalogue((db) => readSitemapPaths(db, page));
    return sitemap(
      'urlset',
      [...(page === 1 ? FIXED_PATHS : []), ...paths].map((path) => origin + path),
    );
  });
}
