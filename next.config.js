/**
 * Wallet SDKs that wagmi and Farcaster's SDK can load and Stemma never asks for. The Ethereum wallets among
 * them connect by injection or WalletConnect. `overrides` in package.json keeps most of them from being installed.
 */
const UNUSED_WALLET_SDKS = [
  '@base-org/account',
  '@coinbase/wallet-sdk',
  '@metamask/sdk',
  '@safe-global/safe-apps-provider',
  '@safe-global/safe-apps-sdk',
  '@solana/web3.js',
  'cbw-sdk',
];

/** `stemma build` writes Brotli copies of the scripts and stylesheets. A bare `next build` has none. */
const BROTLI = Object.entries(
  process.env.STEMMA_BUILD_BROTLI ? { js: 'text/javascript', css: 'text/css' } : {},
).map(([extension, type]) => ({
  type,
  extension,
  match: {
    source: `/_next/static/chunks/:name([^/]+).${extension}`,
    has: [{ type: 'header', key: 'accept-encoding', value: '.*\\bbr\\b.*' }],
  },
}));

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // The page cache needs the router's headers, which Next would hide from the proxy.
  skipProxyUrlNormalize: true,
  // A cached page goes to link previewers too, so its tags are always in the head.
  htmlLimitedBots: /.*/,
  serverExternalPackages: ['@napi-rs/canvas'],
  turbopack: {
    // Set when the package is installed, and its packages lie outside the copy that is built.
    root: process.env.STEMMA_BUILD_ROOT ?? import.meta.dirname,
    resolveAlias: {
      qr: './lib/2-clients/wallet/borderless-qr.js',
      // This, and all that is switched off below, shortens the build that a first `npm start` waits for.
      ...Object.fromEntries(
        UNUSED_WALLET_SDKS.map((name) => [name, './lib/2-clients/wallet/unused-sdk.cjs']),
      ),
    },
  },
  // `npm test` checks the types.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  experimental: {
    // Beside the stylesheet, since the root is someone else's project when the package is installed.
    turbopackLocalPostcssConfig: true,
    proxyClientMaxBodySize: '1mb',
    optimizePackageImports: ['radix-ui'],
    // These two take a little off the JavaScript that a page starts with.
    turbopackMinifyBeforeChunking: false,
    turbopackMangleExportNames: true,
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    turbopackInputSourceMaps: false,
    turbopackFileSystemCacheForBuild: false,
  },
  rewrites: async () => ({
    beforeFiles: BROTLI.map(({ match, extension }) => ({
      ...match,
      destination: `/_next/static/chunks/:name.${extension}.br`,
    })),
  }),
  headers: async () => [
    ...BROTLI.map(({ match, type }) => ({
      ...match,
      headers: [
        { key: 'Content-Type', value: `${type}; charset=utf-8` },
        { key: 'Content-Encoding', value: 'br' },
        { key: 'Vary', value: 'Accept-Encoding' },
      ],
    })),
    {
      source: '/:path*',
      headers: [
        { key: 'X-Content-Type-Options', value: 'nosniff' },
        // For the few paths that proxy.ts does not give a whole policy.
        { key: 'Content-Security-Policy', value: "frame-ancestors 'self'" },
        { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
      ],
    },
  ],
};
