import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PublishScreen } from '@/components/publish/publish-screen';

export const metadata: Metadata = { title: 'Publish' };

export default function PublishPage(): ReactNode {
  return <PublishScreen />;
}
