import { useEffect } from 'react';
import type { Desk } from '@/lib/4-features/desk/desk';

/** The editor's shortcuts, Space and undo. They listen in the capture phase, ahead of the player bar's Space. */
export function useDeskKeys(desk: Desk): void {
  useEffect(() => {
    // Space presses a button only for someone who tabbed to it. After a click on Mute, it should play.
    let pointing = false;
    function onKey(event: KeyboardEvent): void {
      const { target, ctrlKey, metaKey, altKey, shiftKey, repeat } = event;
      if (event.key === 'Tab') pointing = false;
      if (!(target instanceof Element) || altKey) return;
      if (target.closest('[role=dialog], [role=menu], input:not([type=range], [type=number], [type=file])'))
        return;
      const key = event.key.toLowerCase();
      const command = ctrlKey || metaKey;
      if (command && (key === 'y' || (key === 'z' && shiftKey))) desk.redo();
      else if (command && key === 'z') desk.undo();
      else if (command || key !== ' ' || (!pointing && target.closest('button, summary, [type=file]')))
        return;
      else if (!repeat) desk.transport.toggle();
      event.preventDefault();
    }
    function onPointer(): void {
      pointing = true;
    }
    const stop = new AbortController();
    window.addEventListener('keydown', onKey, { capture: true, signal: stop.signal });
    window.addEventListener('pointerdown', onPointer, { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, [desk]);
}
