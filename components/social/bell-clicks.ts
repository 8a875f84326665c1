import { create } from 'zustand';

/** Counts presses of the bell. On the notifications page one goes nowhere, so the list reloads when this changes. */
export const useBellClicks = create(() => 0);
