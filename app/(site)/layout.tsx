import '../globals.css';
import type { Metadata } from 'next';
import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { Player } from '@/components/player/player';
import { preloadFonts } from '@/components/shell/fonts';
import { Header } from '@/components/shell/header';
import { Providers } from '@/components/shell/providers';
import { Link } from '@/components/ui/link';
import { Notices } from '@/components/viewer/notices';
import { serverNetwork } from '@/lib/5-server/runtime/network';

export const metadata: Metadata = {
  title: { default: 'Stemma', template: '%s · Stemma' },
  description: 'Music from the people who made it: listen, collect and publish on Lens.',
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = (await cookies()).get('stemma-theme')?.value;
  const network = serverNetwork();
  preloadFonts();
  return (
    <html lang="en" data-theme={theme === 'light' || theme === 'dark' ? theme : undefined}>
      <body className="flex min-h-dvh flex-col bg-page font-sans text-ink antialiased">
        <Providers network={network}>
          <a href="#main" className="sr-only focus:not-sr-only focus:p-3">
            Skip to content
          </a>
          <Header />
          <main id="main" className="mx-auto w-full max-w-6xl flex-1 px-4 py-8 sm:px-6 sm:py-12">
            {children}
          </main>
          <footer className="mx-auto w-full max-w-6xl px-4 pt-8 pb-36 text-sm text-soft sm:px-6">
            {network.name === 'mainnet'
              ? 'Stemma runs on Lens.'
              : `This is ${network.name === 'local' ? 'a local network' : 'Lens’s testnet'}: ${network.coin} here is play money.`}{' '}
            <Link href="/verify" className="link">
              Verify a file
            </Link>
          </footer>
          <Player />
          <Notices />
        </Providers>
      </body>
    </html>
  );
}
