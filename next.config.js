/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // RainbowKit reaches this through wagmi's connectors, and its optional imports break the build.
  serverExternalPackages: ['@coinbase/cdp-sdk'],
  // `npm test` checks types, so `npm start` need not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: { optimizePackageImports: ['radix-ui'] },
  headers: async () => [
    {
      source: '/:path*',
      headers: [
        { key: 'X-Content-Type-Options', value: 'nosniff' },
        { key: 'Content-Security-Policy', value: "frame-ancestors 'self'" },
        { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
      ],
    },
  ],
};
