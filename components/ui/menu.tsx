'use client';

import { Ellipsis } from 'lucide-react';
import { DropdownMenu as Menu } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './button';

/** The classes of a dropdown menu's panel. */
export const MENU =
  'z-40 max-h-(--radix-dropdown-menu-content-available-height) overflow-y-auto rounded-xl border border-line bg-card p-1.5 text-sm shadow-xl';
/** The classes of a dropdown menu's item. */
export const MENU_ITEM =
  'flex cursor-pointer items-center justify-between gap-3 rounded-lg px-3 py-2 outline-none data-highlighted:bg-well';

export type MenuChoice = [name: string, onSelect: () => void];

/** The "…" dropdown menu. Nothing if it has no choices. */
export function MoreMenu({ label, choices }: { label: string; choices: (MenuChoice | false)[] }): ReactNode {
  const offered = choices.filter((choice) => choice !== false);
  if (offered.length === 0) return null;
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>
        <IconButton icon={Ellipsis} label={label} />
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content align="start" collisionPadding={8} className={`${MENU} max-w-72 wrap-anywhere`}>
          {offered.map(([name, onSelect]) => (
            <Menu.Item key={name} className={MENU_ITEM} onSelect={onSelect}>
              {name}
            </Menu.Item>
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
