'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { checkContract } from '@/lib/3-domain/gate/api';
import { blankCondition, readCondition, type TypedCondition } from '@/lib/3-domain/gate/typed-condition';
import { COMPARISONS, type Comparison, type Condition, LISTENER } from '@/lib/3-domain/track/gate-rule';
import { ErrorNote } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { useMutation } from '../ui/query';

const KINDS: [TypedCondition['kind'], string][] = [
  ['collected', 'Collected a track or post'],
  ['follows', 'Follows an account'],
  ['is', 'Is an account or wallet'],
  ['ERC-721', 'Holds an NFT (ERC-721)'],
  ['ERC-1155', 'Holds an edition (ERC-1155)'],
  ['ERC-20', 'Holds a token balance (ERC-20)'],
  ['call', 'Gets an answer from a contract'],
];

function KindFields(section: FormSection<TypedCondition>): ReactNode {
  const network = useNetwork();
  const { fields, onChange } = section;
  const { kind } = fields;
  const text = (
    name: Parameters<typeof bind<TypedCondition>>[1],
    props: Pick<ComponentProps<typeof TextField>, 'label' | 'hint' | 'placeholder'>,
  ): ReactNode => <TextField spellCheck={false} autoCapitalize="none" {...props} {...bind(section, name)} />;
  if (kind === 'follows')
    return text('account', { label: 'Account', hint: 'A username. Leave it empty for your own.' });
  if (kind === 'is')
    return text('account', {
      label: 'Account',
      hint: 'A username, or the address of an account or a wallet.',
    });
  if (kind === 'collected') {
    return (
      <>
        {text('post', { label: 'Track or post', hint: 'Paste its link. Leave it empty for this track.' })}
        {text('days', {
          label: 'Within the last (days)',
          hint: 'Access then lapses. Leave it empty for good.',
        })}
      </>
    );
  }
  const compares = kind === 'ERC-20' || kind === 'call';
  return (
    <>
      <SelectField
        label="Chain"
        options={network.gateChainIds.map((id) => [
          String(id),
          id === network.chainId ? 'Lens Chain' : `Chain ${id}`,
        ])}
        {...bind(section, 'chainId')}
      />
      {text('contract', { label: 'Contract address', placeholder: '0x…' })}
      {!compares &&
        text('ids', {
          label: 'Token ids',
          hint: 'A list (1, 5, 9) or a range (1-100). Leave it empty for any.',
        })}
      {kind === 'call' &&
        text('signature', { label: 'View function', placeholder: 'level(address) view returns (uint256)' })}
      {kind === 'call' &&
        text('args', {
          label: 'Arguments',
          hint: `Separate with commas. ${LISTENER} stands for the listener.`,
        })}
      {compares && (
        <div className="grid grid-cols-2 gap-3">
          <SelectField
            label="Comparison"
            value={fields.comparison}
            options={Object.entries(COMPARISONS) as [Comparison, string][]}
            onChange={(comparison) => onChange({ comparison })}
          />
          {text('value', { label: kind === 'call' ? 'Value' : 'Amount' })}
        </div>
      )}
    </>
  );
}

/** Adds one condition to a gate's rule. */
export function ConditionDialog({
  onAdd,
  onClose,
}: {
  onAdd(condition: Condition): void;
  onClose(): void;
}): ReactNode {
  const network = useNetwork();
  const [typed, setTyped] = useState(() => blankCondition(network));
  const check = useMutation({ mutationFn: () => readCondition(network, typed, checkContract) });
  function onChange(edits: Partial<TypedCondition>): void {
    check.reset();
    setTyped({ ...typed, ...edits });
  }
  return (
    <Dialog
      title="Add a condition"
      description="Holdings count in a fan’s Lens account and in its owner’s wallet."
      onClose={onClose}
    >
      <SelectField
        label="The listener"
        value={typed.kind}
        options={KINDS}
        onChange={(kind) => onChange({ kind })}
      />
      <KindFields fields={typed} problems={{}} onChange={onChange} />
      {check.error && <ErrorNote error={check.error} />}
      <Button
        variant="primary"
        className="w-full"
        busy={check.isPending}
        onClick={() => check.mutate(undefined, { onSuccess: onAdd })}
      >
        Check and add
      </Button>
    </Dialog>
  );
}
