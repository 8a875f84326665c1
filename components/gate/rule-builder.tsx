'use client';

import { keepPreviousData } from '@tanstack/react-query';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { describeCondition, describeRule, fetchNames, type Names } from '@/lib/3-domain/gate/describe';
import { MAX_CONDITIONS, type Rule, type RuleNode } from '@/lib/3-domain/track/gate-rule';
import { withoutEmptyGroups } from '@/lib/4-features/publish/gate-fields';
import { Button, IconButton } from '../ui/button';
import { SelectField } from '../ui/field';
import { useNetwork } from '../ui/network-context';
import { useQuery } from '../ui/query';
import { ConditionDialog } from './condition-dialog';
import { ruleNamesKey } from './query-keys';

type Group = Extract<RuleNode, { of: unknown }>;

function GroupFields({
  group,
  names,
  isNested,
  onChange,
}: {
  group: Group;
  names: Names;
  isNested?: boolean;
  onChange(group: Group): void;
}): ReactNode {
  const [adding, setAdding] = useState(false);
  const withParts = (of: RuleNode[]): void => onChange({ ...group, of });
  const isFull = group.of.length >= MAX_CONDITIONS;
  return (
    <div className="min-w-0 flex-1 space-y-2">
      {(group.of.length > 1 || isNested) && (
        <SelectField
          label={isNested ? 'In this group they must meet' : 'They must meet'}
          value={group.type}
          options={[
            ['all', 'All of these'],
            ['any', 'Any one of these'],
          ]}
          onChange={(type) => onChange({ ...group, type })}
        />
      )}
      <ul className="space-y-2 empty:hidden">
        {group.of.map((part, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: parts have no identity but their place.
          <li key={index} className="flex items-start gap-1 rounded-lg border border-line bg-card pl-3">
            {'of' in part ? (
              <div className="min-w-0 flex-1 py-3">
                <GroupFields
                  isNested
                  group={part}
                  names={names}
                  onChange={(changed) => withParts(group.of.with(index, changed))}
                />
              </div>
            ) : (
              <span className="min-w-0 flex-1 py-2 text-sm wrap-anywhere">
                {describeCondition(part, names)}
              </span>
            )}
            <IconButton
              icon={X}
              label={`Remove ${'of' in part ? 'group' : 'condition'} ${index + 1}`}
              onClick={() => withParts(group.of.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ul>
      <div className="flex flex-wrap items-center gap-2">
        <Button icon={Plus} disabled={isFull} onClick={() => setAdding(true)}>
          {isNested ? 'Add to group' : 'Add a condition'}
        </Button>
        {!isNested && group.of.length > 0 && (
          <Button
            variant="quiet"
            disabled={isFull}
            onClick={() => withParts([...group.of, { type: group.type === 'all' ? 'any' : 'all', of: [] }])}
          >
            Add a group
          </Button>
        )}
        {isFull && <span className="text-sm text-soft">{MAX_CONDITIONS} is the most.</span>}
      </div>
      {adding && (
        <ConditionDialog
          onClose={() => setAdding(false)}
          onAdd={(condition) => {
            withParts([...group.of, condition]);
            setAdding(false);
          }}
        />
      )}
    </div>
  );
}

/** Edits a gate's conditions. `lead` begins the sentence that reads the rule back. */
export function RuleBuilder({
  rule,
  lead,
  onChange,
}: {
  rule: Rule;
  lead: string;
  onChange(rule: Rule): void;
}): ReactNode {
  const network = useNetwork();
  const { data } = useQuery({
    queryKey: ruleNamesKey(rule),
    queryFn: () => fetchNames(network, rule, 'you'),
    placeholderData: keepPreviousData,
  });
  const names = data ?? { lensChainId: network.chainId, author: 'you', accounts: {}, posts: {} };
  const meant = withoutEmptyGroups(rule);
  return (
    <div className="space-y-3 rounded-xl bg-well p-3">
      <GroupFields group={rule} names={names} onChange={(changed) => onChange(changed as Rule)} />
      <p role="status" className="text-sm font-medium wrap-anywhere empty:hidden">
        {meant.of.length > 0 && `${lead} ${describeRule(meant, names)}.`}
      </p>
    </div>
  );
}
