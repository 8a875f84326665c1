'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { SignedInOnly } from '../session/signed-in-only';
import { CheckField } from '../ui/field';
import { Section } from '../ui/section';
import { showAllWarned, useShowsAll } from '../viewer/content-warning';

const AccountSettings = dynamic(() => import('./account-settings').then((module) => module.AccountSettings), {
  ssr: false,
});

export function Settings(): ReactNode {
  return (
    <div className="space-y-12">
      <SignedInOnly to="edit your profile and account">
        {(actor) => <AccountSettings actor={actor} />}
      </SignedInOnly>
      <Section title="On this device">
        <CheckField
          isSwitch
          label="Show posts that have a content warning without asking"
          checked={useShowsAll()}
          onChange={showAllWarned}
        />
      </Section>
    </div>
  );
}
