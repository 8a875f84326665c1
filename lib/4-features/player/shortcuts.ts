import {
  cycleRepeat,
  next,
  nudgeVolume,
  previous,
  seekBy,
  toggle,
  toggleMute,
  toggleShuffle,
} from './controls';

type Shortcut = { keys: string[]; shown: string; does: string; run(): void };

export const SHORTCUTS: Shortcut[] = [
  { keys: [' ', 'k'], shown: 'Space', does: 'Play or pause', run: toggle },
  { keys: ['arrowleft', 'j'], shown: '←', does: 'Back 5 seconds', run: () => seekBy(-5) },
  { keys: ['arrowright', 'l'], shown: '→', does: 'Forward 5 seconds', run: () => seekBy(5) },
  { keys: ['shift+arrowleft', 'p'], shown: 'Shift ←', does: 'Previous track', run: previous },
  { keys: ['shift+arrowright', 'n'], shown: 'Shift →', does: 'Next track', run: next },
  { keys: ['shift+arrowup'], shown: 'Shift ↑', does: 'Louder', run: () => nudgeVolume(0.1) },
  { keys: ['shift+arrowdown'], shown: 'Shift ↓', does: 'Quieter', run: () => nudgeVolume(-0.1) },
  { keys: ['m'], shown: 'M', does: 'Mute', run: toggleMute },
  { keys: ['s'], shown: 'S', does: 'Shuffle', run: toggleShuffle },
  { keys: ['r'], shown: 'R', does: 'Repeat', run: cycleRepeat },
];

/** Whether the focused control has its own use for this key. */
function belongsToFocus({ target, key, shiftKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('input[type=range]')) return key.startsWith('Arrow') && !shiftKey;
  if (target.closest('input, textarea, select, [contenteditable], dialog, [role=dialog], [role=menu]'))
    return true;
  return key === ' ' && target.closest('button, summary') !== null;
}

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.altKey || belongsToFocus(event))
    return;
  const pressed = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(pressed));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run();
}
