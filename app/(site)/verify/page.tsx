import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { VerifyView } from '@/components/provenance/verify-view';

export const metadata: Metadata = { title: 'Verify a file' };

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> };

export default async function VerifyPage({ searchParams }: Props): Promise<ReactNode> {
  const { cid, page } = await searchParams;
  return <VerifyView query={Array.isArray(cid) ? cid[0] : cid} page={Number(page)} />;
}
