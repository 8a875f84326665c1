import type { ReactNode } from 'react';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { feedPath } from '@/lib/4-features/formats/urls';
import { type Described, jsonLdText } from '@/lib/5-server/share/json-ld';
import type { Tag } from '@/lib/5-server/share/tags';

/** Open Graph and Open Frames are read from `property`, and the rest from `name`. */
const BY_PROPERTY = /^(og|music|profile|of):/;

/**
 * A page's canonical link, meta tags and JSON-LD.
 * React puts these in the head of the first response. Next's own metadata may stream into the body, where
 * crawlers that Next does not know would miss it.
 */
export function ShareTags({ url, tags, thing }: { url: string; tags: Tag[]; thing: Described }): ReactNode {
  return (
    <>
      <link rel="canonical" href={url} />
      {tags.map(([name, content]) => (
        <meta
          key={`${name} ${content}`}
          {...(BY_PROPERTY.test(name) ? { property: name } : { name })}
          content={content}
        />
      ))}
      <script type="application/ld+json">{jsonLdText(thing)}</script>
    </>
  );
}

/** The head link to an artist's podcast feed. */
export function FeedLink({ origin, profile }: { origin: string; profile: Profile }): ReactNode {
  return (
    <link rel="alternate" type="application/rss+xml" title={profile.name} href={origin + feedPath(profile)} />
  );
}
