import { clsx } from 'clsx';
import { Disc3 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { Picture, type PictureProps } from './picture';

/** Cover art. The placeholder lies under the picture, so it also shows when the picture fails to load. */
export function Cover({
  url,
  className,
  ...picture
}: PictureProps & { url: string | null | undefined; className?: string }): ReactNode {
  return (
    <span
      className={clsx(
        'relative grid aspect-square shrink-0 place-items-center overflow-hidden bg-well',
        className,
      )}
    >
      <Disc3 aria-hidden strokeWidth={1} className="size-1/2 text-wave" />
      {url && <Picture url={url} {...picture} />}
    </span>
  );
}

export function Avatar({
  profile,
  size,
  className = 'size-8 text-sm',
}: {
  profile: Profile;
  size?: PictureProps['size'];
  className?: string;
}): ReactNode {
  return (
    <span
      aria-hidden
      className={clsx(
        'relative grid shrink-0 place-items-center overflow-hidden rounded-full bg-ink font-display font-semibold text-page',
        className,
      )}
    >
      {[...profile.name][0]?.toUpperCase()}
      {profile.pictureUrl && <Picture url={profile.pictureUrl} size={size} />}
    </span>
  );
}
