import { keyName } from '../../../1-base/music/key';
import { plural } from '../../../1-base/text/format';
import { type Card, toCard } from '../../../3-domain/track/card';
import { describeTerms } from '../../../4-features/remix/choices';
import type { Sort } from '../choices';
import type { Listed } from './browse';

function sampleFacts({ track: { extras }, entry }: Listed): string {
  return [
    extras.bpm && `${extras.bpm} BPM`,
    extras.key && `${keyName(extras.key)} (${extras.key})`,
    extras.stems?.length && plural(extras.stems.length, 'stem'),
    entry ? describeTerms(entry.terms, entry.nonCommercial) : 'No remix terms',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A card that says why it is in its list. */
export function toListedCard(listed: Listed, list?: Sort | 'sample'): Card {
  const { track, entry, plays, remixes } = listed;
  if (list === 'sample')
    return { ...toCard(track), note: sampleFacts(listed), remixable: entry?.terms.remixable };
  const notes: Partial<Record<Sort, string>> = {
    trending: plural(plays, 'play'),
    collected: `${track.collects} collected`,
    remixed: remixes === 1 ? '1 remix' : `${remixes} remixes`,
  };
  return { ...toCard(track), note: list && notes[list] };
}
