import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SignInFirst } from '@/components/earnings/sign-in-first';

export const metadata: Metadata = { title: 'Wallet' };

export default function WalletPage(): ReactNode {
  return (
    <div className="mx-auto max-w-3xl space-y-8">
      <h1 className="heading text-4xl">Wallet</h1>
      <SignInFirst page="wallet" />
    </div>
  );
}
