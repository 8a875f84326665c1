'use client';

import { Download, Lock, LockOpen } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { bounded } from '@/lib/1-base/text/format';
import type { EncryptedFile } from '@/lib/3-domain/track/gate-format';
import { TEXT_LIMITS, type Track } from '@/lib/3-domain/track/types';
import { deviceKeys } from '../session/device-keys';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { decryptedKey } from '../session/query-keys';
import { useActor } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { Lyrics } from '../track/lyrics';
import { Button, buttonClass } from '../ui/button';
import { loadQueryClient, useLazyQueries } from '../ui/lazy-query';
import { saveFile } from '../ui/save-file';
import { useAccess } from '../viewer/use-access';

type Props = { track: Track; file: EncryptedFile };

const useMayOpen = ({ track, file }: Props): boolean =>
  useAccess(track.id).data?.[file.lock]?.verdict === 'met';

/** A link to the Access section, in place of something that the viewer cannot open. */
export function Locked({ children }: { children: ReactNode }): ReactNode {
  return (
    <a href="#access" className={`${buttonClass()} max-w-full text-soft`}>
      <Lock size={16} aria-hidden className="shrink-0" />
      <span className="truncate">{children}</span>
    </a>
  );
}

/** A gated file's download button. Decrypted in the browser, and saved only once all of it has proved right. */
export function GatedDownload({
  label,
  lockedLabel,
  name,
  facts,
  ...props
}: Props & { label: string; lockedLabel: string; name: string; facts: string }): ReactNode {
  const save = useWrite(async () => {
    const blob = await (await deviceKeys())?.file(props.track, props.file);
    if (blob) saveFile(blob, name);
  });
  return (
    <div className="space-y-3">
      <p className="flex flex-wrap items-center gap-x-4 gap-y-2 text-sm text-soft">
        {useMayOpen(props) ? (
          <Button
            icon={Download}
            className="max-w-full text-ink"
            busy={save.pending}
            onClick={() => save.run()}
          >
            <span className="truncate">{label}</span>
          </Button>
        ) : (
          <Locked>{lockedLabel}</Locked>
        )}
        {facts}
      </p>
      <LazyWriteStatus {...save} />
    </div>
  );
}

/** Gated lyrics or a gated note. Decrypts by itself when that needs no prompt in the wallet. */
export function GatedText({ kind, ...props }: Props & { kind: 'lyrics' | 'note' }): ReactNode {
  const { track, file } = props;
  const account = useActor()?.profile.address;
  const mayOpen = useMayOpen(props);
  const [hasPass, setHasPass] = useState(false);
  useEffect(() => {
    setHasPass(false);
    if (mayOpen && account)
      deviceKeys().then(
        (keys) => setHasPass(keys?.hasPass ?? false),
        () => {},
      );
  }, [mayOpen, account]);

  const queryKey = decryptedKey(track.id, kind, account);
  const queryFn = async () =>
    bounded(await (await (await deviceKeys())?.file(track, file))?.text(), TEXT_LIMITS.lyrics);
  // It runs only when asked, since decrypting may open the wallet.
  const [state] = useLazyQueries(mayOpen ? [{ queryKey, queryFn, enabled: false, gcTime: 0 }] : []);
  const decrypt = async () => (await loadQueryClient()).prefetchQuery({ queryKey, queryFn, retry: false });
  const decryptUnasked = useEffectEvent(decrypt);
  useEffect(() => {
    if (hasPass) void decryptUnasked();
  }, [hasPass]);
  const data = state?.data;

  if (!mayOpen) return <Locked>Unlock the {kind}</Locked>;
  if (data === undefined) {
    return (
      <div className="space-y-3">
        <Button icon={LockOpen} busy={state?.fetchStatus === 'fetching'} onClick={decrypt}>
          Show the {kind}
        </Button>
        <LazyWriteStatus error={state?.error} />
      </div>
    );
  }
  if (kind === 'lyrics') return <Lyrics trackId={track.id} text={data} language={track.extras.language} />;
  return (
    <p dir="auto" className="whitespace-pre-line text-lg wrap-anywhere">
      {data}
    </p>
  );
}
