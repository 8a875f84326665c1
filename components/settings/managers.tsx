'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { shortAddress } from '@/lib/1-base/text/format';
import type { Actor } from '@/lib/2-clients/lens/actor';
import {
  checkNewManager,
  fetchManagers,
  type Manager,
  removeManager,
  saveManager,
} from '@/lib/2-clients/lens/managers';
import { PERMISSIONS } from '@/lib/2-clients/lens/permissions';
import { Loaded } from '../session/loaded';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CheckField, TextField } from '../ui/field';
import { useQuery } from '../ui/query';
import { managersKey } from './query-keys';

type DialogProps = { actor: Actor; manager?: Manager; onChanged(): Promise<unknown>; onClose(): void };

function ManagerDialog({ actor, manager, onChanged, onClose }: DialogProps): ReactNode {
  const [typed, setTyped] = useState('');
  const [may, setMay] = useState(manager?.may ?? { post: true, profile: false, money: false });
  const write = useWrite(async (intent: 'save' | 'remove', options) => {
    const address = manager?.address ?? (await checkNewManager(actor, typed));
    await (intent === 'save'
      ? saveManager(actor, { address, may }, options)
      : removeManager(actor, address, options));
    await onChanged();
    onClose();
  });
  return (
    <Dialog
      title={manager ? 'Change a manager' : 'Add a manager'}
      description={manager?.address}
      onClose={onClose}
    >
      {!manager && (
        <TextField
          label="Wallet address"
          hint="They connect this wallet, and pick your account as they sign in."
          spellCheck={false}
          value={typed}
          onChange={setTyped}
        />
      )}
      {PERMISSIONS.map(([key, label, meaning]) => (
        <CheckField
          key={key}
          label={label}
          hint={meaning}
          checked={may[key]}
          onChange={(on) => setMay({ ...may, [key]: on })}
        />
      ))}
      <WriteStatus {...write} />
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" busy={write.pending} onClick={() => write.run('save')}>
          Save manager
        </Button>
        {manager && (
          <Button
            variant="quiet"
            className="text-accent"
            disabled={write.pending}
            onClick={() => write.run('remove')}
          >
            Remove manager
          </Button>
        )}
      </div>
    </Dialog>
  );
}

/** Lists and edits the wallets that may act for the account. */
export function Managers({ actor }: { actor: Actor }): ReactNode {
  const query = useQuery({
    queryKey: managersKey(actor.profile.address),
    queryFn: () => fetchManagers(actor),
    gcTime: 0,
  });
  const [editing, setEditing] = useState<{ manager?: Manager }>();
  return (
    <div className="space-y-4">
      <p>
        A manager, such as your label, acts as you from a wallet of their own. They can never change the
        managers. One who can post must be trusted, with your money too.
      </p>
      <Loaded what="your managers" query={query}>
        {(managers) =>
          managers.length === 0 ? (
            <p className="text-soft">You have no managers.</p>
          ) : (
            <ul className="divide-y divide-line border-y border-line">
              {managers.map((manager) => (
                <li key={manager.address} className="flex items-center gap-3 py-3">
                  <div className="min-w-0 flex-1">
                    <p id={manager.address} className="font-semibold tabular-nums">
                      {shortAddress(manager.address)}
                    </p>
                    <p className="text-sm text-soft">
                      {PERMISSIONS.flatMap(([key, label]) => (manager.may[key] ? label : [])).join(' · ')}
                    </p>
                  </div>
                  <Button aria-describedby={manager.address} onClick={() => setEditing({ manager })}>
                    Change
                  </Button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      <Button icon={Plus} onClick={() => setEditing({})}>
        Add a manager
      </Button>
      {editing && (
        <ManagerDialog
          actor={actor}
          {...editing}
          onChanged={query.refetch}
          onClose={() => setEditing(undefined)}
        />
      )}
    </div>
  );
}
