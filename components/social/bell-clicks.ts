import { create } from 'zustand';

/** Pressing the bell on the notifications page goes nowhere, so the list starts afresh when this changes. */
export const useBellClicks = create(() => 0);
