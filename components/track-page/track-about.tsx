import { Download } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { formatIsrc } from '@/lib/1-base/music/isrc';
import { keyName } from '@/lib/1-base/music/key';
import { gatewayUrls } from '@/lib/1-base/network/gateways';
import { formatBytes, formatDate } from '@/lib/1-base/text/format';
import { languageName } from '@/lib/1-base/text/language';
import { licenceName } from '@/lib/3-domain/track/licence';
import { fetchLyrics } from '@/lib/3-domain/track/read';
import type { Track } from '@/lib/3-domain/track/types';
import { masterPath } from '@/lib/3-domain/track/types';
import { withParameters } from '@/lib/5-server/catalogue/choices';
import { tallyTracks } from '@/lib/5-server/catalogue/read/facts';
import { ifCatalogue } from '@/lib/5-server/runtime/catalogue';
import { coalesceReads } from '@/lib/5-server/runtime/coalesce-reads';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { GatedDownload, GatedText } from '../gate/lazy';
import { FamilySection } from '../remix/family-section';
import { StemList } from '../remix/lazy';
import { buttonClass } from '../ui/button';
import { Link } from '../ui/link';
import { LinkedText } from '../ui/linked-text';
import { LoadFailed } from '../ui/load-failed';
import { LoadingLines, Section } from '../ui/section';
import { Lyrics } from './lazy';

const readLyrics = pageRead(fetchLyrics);
const readTally = coalesceReads((track: Track) => ifCatalogue((db) => tallyTracks(db, [track])));

type Fact = [name: string, value: ReactNode];

function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-x-6 gap-y-4 sm:grid-cols-3">
      {facts.map(
        ([name, value]) =>
          value && (
            <div key={`${name}:${value}`} className="min-w-0 wrap-anywhere">
              <dt className="text-sm text-soft">{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function factsOf({ genre, label, licence, publishedAt, extras }: Track, plays?: number): Fact[] {
  const lufs = extras.loudness?.lufs;
  return [
    ['Plays', plays?.toLocaleString('en')],
    [
      'Genre',
      genre && (
        <Link key="genre" href={withParameters('/explore', { genre })} className="link">
          {genre}
        </Link>
      ),
    ],
    ['Tempo', extras.bpm !== undefined && `${extras.bpm} BPM`],
    ['Key', extras.key && `${keyName(extras.key)} (${extras.key})`],
    ['Released', formatDate(extras.releaseDate ?? publishedAt)],
    ['Label', label],
    ['Licence', licenceName(licence)],
    ['Language', extras.language && languageName(extras.language)],
    ['Vocals', extras.instrumental && 'Instrumental'],
    ['ISRC', extras.isrc && formatIsrc(extras.isrc)],
    ['Loudness', typeof lufs === 'number' && `${lufs.toFixed(1).replace('-', '−')} LUFS`],
  ];
}

async function CountedFacts({ track }: { track: Track }): Promise<ReactNode> {
  const tallies = await readTally(track);
  return <Facts facts={factsOf(track, tallies?.get(track.id)?.plays)} />;
}

async function StoredLyrics({ track }: { track: Track }): Promise<ReactNode> {
  const text = await readLyrics(track).catch(() => null);
  return text === null ? (
    <LoadFailed what="The lyrics" />
  ) : (
    <Lyrics trackId={track.id} text={text} language={track.extras.language} />
  );
}

export function TrackAbout({ track }: { track: Track }): ReactNode {
  const { credits, master, gate, stems } = track.extras;
  return (
    <div className="min-w-0 space-y-10">
      <Section small title="About">
        <div className="space-y-6">
          {track.description && <LinkedText text={track.description} className="text-lg" />}
          {track.tags.length > 0 && (
            <ul aria-label="Tags" className="flex flex-wrap gap-2 text-sm">
              {[...new Set(track.tags)].map((tag) => (
                <li key={tag} className="flex">
                  <Link
                    href={withParameters('/explore', { tag })}
                    className="rounded-full bg-well px-3 py-1 wrap-anywhere hover:underline"
                  >
                    #{tag}
                  </Link>
                </li>
              ))}
            </ul>
          )}
          <Suspense fallback={<Facts facts={factsOf(track)} />}>
            <CountedFacts track={track} />
          </Suspense>
          {master && gate && (
            <GatedDownload
              track={track}
              file={gate.master}
              label="Download master"
              lockedLabel="Unlock the master"
              name={`${track.artist} - ${track.title}.${master.extension}`}
              facts={`${master.description} · ${formatBytes(master.size)}`}
            />
          )}
          {gate?.attachments?.map((file) => (
            <GatedDownload
              key={`${file.name}${file.head}`}
              track={track}
              file={file}
              label={`Download ${file.name}`}
              lockedLabel={`Unlock ${file.name}`}
              name={file.name}
              facts={formatBytes(file.size)}
            />
          ))}
          {master && !gate && (
            <p className="flex flex-wrap items-center gap-x-4 gap-y-2 text-sm text-soft">
              <a href={masterPath(track)} download className={`${buttonClass()} text-ink`}>
                <Download size={16} aria-hidden />
                Download master
              </a>
              {master.description} · {formatBytes(master.size)}
            </p>
          )}
        </div>
      </Section>
      {stems && stems.length > 0 && (
        <Section small title="Stems">
          <StemList track={track} />
        </Section>
      )}
      <Suspense>
        <FamilySection track={track} />
      </Suspense>
      {gate?.note && (
        <Section small title="From the artist">
          <GatedText track={track} file={gate.note} kind="note" />
        </Section>
      )}
      {credits && credits.length > 0 && (
        <Section small title="Credits">
          <Facts facts={credits.map(({ name, role }) => [role || 'With', name])} />
        </Section>
      )}
      {gate?.lyrics && (
        <Section small title="Lyrics">
          <GatedText track={track} file={gate.lyrics} kind="lyrics" />
        </Section>
      )}
      {track.lyricsUri && gatewayUrls(serverNetwork(), track.lyricsUri).length > 0 && (
        <Section small title="Lyrics">
          <Suspense fallback={<LoadingLines label="Loading lyrics" />}>
            <StoredLyrics track={track} />
          </Suspense>
        </Section>
      )}
    </div>
  );
}
