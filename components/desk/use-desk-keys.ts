import { useEffect } from 'react';
import type { Desk } from '@/lib/desk/desk';

/** Space and undo. They listen in the capture phase, to come before the player bar's own Space. */
export function useDeskKeys(desk: Desk): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const { target, ctrlKey, metaKey, altKey, shiftKey, repeat } = event;
      if (!(target instanceof Element) || altKey) return;
      if (target.closest('[role=dialog], [role=menu], input:not([type=range], [type=number])')) return;
      const key = event.key.toLowerCase();
      const command = ctrlKey || metaKey;
      if (command && (key === 'y' || (key === 'z' && shiftKey))) desk.redo();
      else if (command && key === 'z') desk.undo();
      else if (command || key !== ' ' || target.closest('button, summary')) return;
      else if (!repeat) desk.transport.toggle();
      event.preventDefault();
    }
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, [desk]);
}
