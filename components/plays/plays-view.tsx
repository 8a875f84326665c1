'use client';

import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { plural } from '@/lib/1-base/text/format';
import { trackPath } from '@/lib/3-domain/track/types';
import { withParameters } from '@/lib/5-server/catalogue/choices';
import type { PlayHistory } from '@/lib/5-server/plays/history';
import { SignedInOnly } from '../session/signed-in-only';
import { Button } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { SelectField } from '../ui/field';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { Empty, LoadingLines } from '../ui/section';
import { PlaysChart } from './plays-chart';
import { playsKey } from './query-keys';

const PERIODS: [string, string][] = [
  ['7', '7 days'],
  ['30', '30 days'],
  ['90', '90 days'],
  ['365', 'A year'],
];

async function fetchHistory(author: string, days: string, track: string): Promise<PlayHistory> {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const response = await fetch(withParameters('/api/plays', { author, days, track, timeZone }));
  if (!response.ok) throw new Error(`The catalogue answered ${response.status}.`);
  return response.json();
}

function ByTrack({ tracks }: Pick<PlayHistory, 'tracks'>): ReactNode {
  return (
    <table className="w-full table-fixed text-right text-sm tabular-nums">
      <caption className="heading mb-2 text-left text-2xl">By track</caption>
      <thead>
        <tr className="eyebrow *:py-2 *:font-semibold">
          <th scope="col" className="w-1/2 text-left">
            Track
          </th>
          <th scope="col">Period</th>
          <th scope="col">All time</th>
        </tr>
      </thead>
      <tbody className="divide-y divide-line border-y border-line">
        {tracks.map((track) => (
          <tr key={track.id}>
            <th scope="row" className="py-2.5 text-left font-medium wrap-anywhere">
              <Link href={trackPath(track)} dir="auto" className="link">
                {track.title}
              </Link>
            </th>
            <td className="font-semibold">{track.plays}</td>
            <td>{track.allTime}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Plays({ author }: { author: string }): ReactNode {
  const [days, setDays] = useState('30');
  const [track, setTrack] = useState('');
  const { data, isError, refetch } = useQuery({
    queryKey: playsKey(author, days, track),
    queryFn: () => fetchHistory(author, days, track),
    placeholderData: keepPreviousData,
  });
  if (isError)
    return (
      <Note tone="problem" actions={<Button onClick={() => refetch()}>Try again</Button>}>
        Your plays could not be loaded just now.
      </Note>
    );
  if (!data) return <LoadingLines label="Loading your plays" />;
  if (data.tracks.length === 0)
    return <Empty>None of your tracks has been played yet. A listen counts after 30 seconds.</Empty>;
  const total = data.days.reduce((sum, { plays }) => sum + plays, 0);
  const options = data.tracks.map(({ id, title }): [string, string] => [id, title]);
  return (
    <div className="space-y-8">
      <div className="grid gap-4 sm:grid-cols-2">
        <ChoiceField label="Period" value={days} options={PERIODS} onChange={setDays} />
        <SelectField
          label="Track"
          value={track}
          options={[['', 'All tracks'], ...options]}
          onChange={setTrack}
        />
      </div>
      <p role="status" className="heading text-5xl tabular-nums">
        {plural(total, 'play')}
      </p>
      <PlaysChart days={data.days} />
      <ByTrack tracks={data.tracks} />
      <p className="text-sm text-soft">
        A play counts after 30 seconds, or most of a shorter track, once an hour for each listener. Plays here
        and in embeds count; those in other Lens apps and podcast players cannot be seen.
      </p>
    </div>
  );
}

/** The signed-in artist's play statistics. */
export function PlaysView(): ReactNode {
  return (
    <SignedInOnly to="see your plays">{({ profile }) => <Plays author={profile.address} />}</SignedInOnly>
  );
}
