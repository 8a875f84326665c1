'use client';

import dynamic from 'next/dynamic';
import { type ReactNode, useEffect, useState } from 'react';
import { attachPlayer } from '@/lib/4-features/player/attach';
import { currentOf } from '@/lib/4-features/player/queue';
import { playerStore, SOUND_FIRST_MS } from '@/lib/4-features/player/state';
import { attachKeys } from '../session/device-keys';
import { decryptedKey } from '../session/query-keys';
import { loadedQueryClient } from '../ui/lazy-query';
import { usePlayer } from './use-player';

const PlayerBar = dynamic(() => import('./player-bar').then((module) => module.PlayerBar), { ssr: false });

/** Starts the player with the page, and loads its bar once there is a track. */
export function Player(): ReactNode {
  useEffect(attachPlayer, []);
  useEffect(
    () => attachKeys(() => void loadedQueryClient()?.resetQueries({ queryKey: decryptedKey.all })),
    [],
  );
  const hasTrack = usePlayer(({ queue }) => currentOf(queue) !== undefined);
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setShown(hasTrack), playerStore.getState().playing ? SOUND_FIRST_MS : 0);
    return () => clearTimeout(timer);
  }, [hasTrack]);
  return isShown && <PlayerBar />;
}
