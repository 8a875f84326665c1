'use client';

import type { ReactNode } from 'react';
import { fetchProfiles } from '@/lib/2-clients/lens/accounts';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Track } from '@/lib/3-domain/track/types';
import { canReprice } from '@/lib/4-features/publish/edit';
import type { EditValues } from '@/lib/4-features/publish/edit-form';
import type { SaleFields } from '@/lib/4-features/publish/sale-fields';
import { type Collaborator, DEFAULT_TERMS } from '@/lib/4-features/publish/terms-fields';
import { CollaboratorsField } from '../remix/collaborators-field';
import { profilesKey } from '../remix/query-keys';
import type { FormSection } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { useQuery } from '../ui/query';
import { PriceFields, SaleOptionFields } from './sale-fields';

type Props = {
  track: Track;
  section: FormSection<SaleFields>;
  values: EditValues;
  collaborators: Collaborator[];
  onCollaborators(collaborators: Collaborator[]): void;
};

export function EditSaleFields({ track, section, values, collaborators, onCollaborators }: Props): ReactNode {
  const network = useNetwork();
  const { sale } = values.shared;
  const addresses = collaborators.map(({ address }) => address);
  const { data: profileOf } = useQuery({
    queryKey: profilesKey(addresses.toSorted()),
    queryFn: () => fetchProfiles(network, addresses),
    placeholderData: (previous) => previous,
  });
  const named = collaborators.map((person) => {
    const profile = profileOf?.(person.address);
    return profile ? { ...person, handle: handleOf(profile) } : person;
  });
  const isOriginal = canReprice(track);
  return (
    <>
      {isOriginal && <PriceFields {...section} sale={sale} isShared={collaborators.length > 0} />}
      <SaleOptionFields {...section} sale={sale} hasRemix={!isOriginal} />
      {isOriginal && (sale.price > 0n || values.split.problems.collaborators) && (
        <>
          <CollaboratorsField
            fields={{ ...DEFAULT_TERMS, collaborators: named }}
            problems={values.split.problems}
            onChange={(edits) => onCollaborators(edits.collaborators ?? collaborators)}
          />
          <p className="text-sm text-soft">
            This divides the track’s own sales. Remixes go on paying the split that it was published with.
          </p>
        </>
      )}
    </>
  );
}
