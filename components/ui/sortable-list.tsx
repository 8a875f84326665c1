'use client';

import { clsx } from 'clsx';
import { ArrowDown, ArrowUp, GripVertical, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from './button';

type Props<T> = {
  label: string;
  items: T[];
  nameOf(item: T): string;
  onMove(from: number, to: number): void;
  onRemove(item: T): void;
  className?: string;
  itemClassName?: string;
  /** `controls` are the item's drag handle and its move and remove buttons. */
  children(item: T, controls: ReactNode, index: number): ReactNode;
};

/** Reordered by dragging a handle, or by buttons for touch and keyboard. */
export function SortableList<T extends { id: string }>(props: Props<T>): ReactNode {
  const { items, nameOf, onMove, onRemove } = props;
  const [dragged, setDragged] = useState<number | null>(null);
  const [over, setOver] = useState<number | null>(null);

  function controls(item: T, index: number): ReactNode {
    const arrow = (by: 1 | -1): ReactNode => (
      <IconButton
        icon={by < 0 ? ArrowUp : ArrowDown}
        label={`Move ${nameOf(item)} ${by < 0 ? 'up' : 'down'}`}
        // Not `disabled`: an item moved to the end by keyboard would lose the focus.
        aria-disabled={!items[index + by]}
        className="aria-disabled:opacity-30"
        onClick={() => items[index + by] && onMove(index, index + by)}
      />
    );
    return (
      <span className="flex shrink-0 items-center">
        {items.length > 1 && (
          <>
            <span
              aria-hidden
              draggable
              data-testid="drag-handle"
              className="hidden cursor-grab p-2 text-soft sm:block"
              onDragStart={(event) => {
                event.dataTransfer.setData('text/plain', nameOf(item));
                event.dataTransfer.setDragImage(
                  event.currentTarget.closest('li') ?? event.currentTarget,
                  0,
                  0,
                );
                setDragged(index);
              }}
              onDragEnd={() => setDragged(null)}
            >
              <GripVertical size={18} />
            </span>
            {arrow(-1)}
            {arrow(1)}
          </>
        )}
        <IconButton icon={X} label={`Remove ${nameOf(item)}`} onClick={() => onRemove(item)} />
      </span>
    );
  }

  return (
    <ol aria-label={props.label} className={props.className}>
      {items.map((item, index) => (
        <li
          key={item.id}
          className={clsx(
            props.itemClassName,
            dragged !== null && over === index && 'outline-2 outline-accent',
          )}
          onDragOver={(event) => {
            if (dragged === null) return;
            event.preventDefault();
            setOver(index);
          }}
          onDrop={(event) => {
            if (dragged === null) return;
            event.preventDefault();
            onMove(dragged, index);
          }}
        >
          {props.children(item, controls(item, index), index)}
        </li>
      ))}
    </ol>
  );
}
