/**
 * Wallet SDKs that wagmi and Farcaster's SDK can load and Stemma never asks for. The Ethereum wallets among
 * them connect by injection or WalletConnect.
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

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  serverExternalPackages: ['@napi-rs/canvas'],
  turbopack: {
    // Set when the package is installed, and its packages lie outside the copy that is built.
    root: process.env.STEMMA_BUILD_ROOT,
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
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    turbopackInputSourceMaps: false,
    turbopackFileSystemCacheForBuild: false,
  },
  headers: async () => [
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
