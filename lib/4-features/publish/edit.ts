import type { Payout } from '../../1-base/money/split';
import { keyName } from '../../1-base/music/key';
import { sameAddress } from '../../1-base/network/address';
import { shortAddress } from '../../1-base/text/format';
import { StemmaError } from '../../1-base/util/errors';
import { withLock } from '../../1-base/util/lock';
import type { Actor } from '../../2-clients/lens/actor';
import { profilePath } from '../../2-clients/lens/profile';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { changeSale, replaceContent, type SaleTerms } from '../../2-clients/lens/write-post';
import type { Gate } from '../../3-domain/track/gate-format';
import { isLicence } from '../../3-domain/track/licence';
import type { TrackDetails } from '../../3-domain/track/metadata';
import type { Track } from '../../3-domain/track/types';
import { commitClaims } from '../provenance/commit';
import { splitWith } from '../remix/payouts';
import type { SharedFields, TrackFields } from './fields';
import { FREE_SALE, saleFieldsOf } from './sale-fields';
import type { Collaborator } from './terms-fields';
import { createUploader } from './uploader';

export type EditFields = { shared: SharedFields; track: TrackFields };

/**
 * Whether Stemma can edit this track.
 * Stemma edits only what it published: rewriting another app's post would drop that app's fields.
 */
export const isEditable = ({ extras }: Track): boolean => extras.master !== undefined;

const splitOf = ({ extras, author }: Track): Payout[] => extras.terms?.split ?? splitWith(author.address, []);

export const canChangeSale = ({ sale }: Track): boolean => sale !== null && !sale.locked;

/**
 * Whether a sale's price and payees can change.
 * A remix's price and payees are settled when it is published, against its sources' terms.
 */
export const canReprice = (track: Track): boolean => canChangeSale(track) && !track.extras.parents?.length;

/** Who shares a sale with the author now, or would if it had a price. */
export function collaboratorsOf(track: Track): Collaborator[] {
  return (track.sale?.price ? track.sale.payouts : splitOf(track))
    .filter(({ address }) => !sameAddress(address, track.author.address))
    .map(({ address, bps }) => ({ address, handle: shortAddress(address), share: String(bps / 100) }));
}

/** The edit form's fields, filled from a published track. */
export function fieldsOf(track: Track, lyrics: string): EditFields {
  const { extras, sale } = track;
  return {
    shared: {
      releaseTitle: '',
      kind: 'album',
      artist: track.artist,
      description: track.description,
      genre: track.genre,
      tags: track.tags.join(', '),
      licence: isLicence(track.licence) ? track.licence : '',
      label: track.label,
      releaseDate: extras.releaseDate ?? '',
      ...(sale ? saleFieldsOf(sale) : FREE_SALE),
      warning: track.warning ?? '',
      // Set when posting only, so the edit form does not offer it.
      followersOnlyReplies: false,
    },
    track: {
      title: track.title,
      trackArtist: '',
      kind: extras.kind ?? 'song',
      bpm: extras.bpm?.toString() ?? '',
      key: extras.key ? keyName(extras.key) : '',
      isrc: extras.isrc ?? '',
      credits: extras.credits ?? [],
      lyrics,
      language: extras.language ?? '',
      explicit: extras.explicit ?? false,
      instrumental: extras.instrumental ?? false,
    },
  };
}

/** What an edit changes: the metadata, the sale or both. */
export type TrackEdit = {
  /** Leave out to keep the metadata as it is. */
  content?: { details: TrackDetails; cover?: Blob; rewrapped?: Gate; saleEnded?: boolean };
  sale?: SaleTerms;
};

export type EditOptions = WriteOptions & {
  commitLater?: boolean;
  origin?: string;
  /** Filled in as files are stored. Pass the same object to a retry and it commits nothing twice. */
  uploads?: Record<string, string>;
};

/** Points a post that another app overwrote back at its last committed metadata. */
export const repairTrack = (actor: Actor, track: Track, options?: WriteOptions): Promise<void> =>
  replaceContent(actor, track.id, track.contentUri, options);

/**
 * Edits a published track's metadata or sale.
 * The audio stays the same. New metadata is committed before it is posted, so the track stays verified.
 */
export function editTrack(
  actor: Actor,
  track: Track,
  { content, sale }: TrackEdit,
  options: EditOptions = {},
): Promise<void> {
  return withLock(`edit.${track.id}`, async () => {
    const { master, stream, waveform, loudness, release, stems, parents, terms } = track.extras;
    if (!master) throw new StemmaError('bad-input', 'This track was posted by another app. Edit it there.');
    if (content) {
      const known = options.uploads ?? {};
      const uploader = createUploader(actor.network, { uploads: known }, ({ uploads }) =>
        Object.assign(known, uploads),
      );
      const coverUri = content.cover ? await uploader.upload(content.cover) : (track.coverUri ?? undefined);
      const metadata = await uploader.uploadTrack({
        id: track.metadataId,
        details: { ...content.details, artist: content.details.artist || actor.profile.name },
        media: {
          master,
          stream,
          waveform,
          loudness,
          release,
          stems,
          parents,
          terms,
          coverUri,
          gate: content.rewrapped ?? track.extras.gate,
          duration: track.durationSeconds,
          streamUri: track.streamUri,
          saleEnded: content.saleEnded ?? track.extras.saleEnded,
        },
        artistUrl: options.origin && options.origin + profilePath(actor.profile),
      });
      if (!options.commitLater) await commitClaims(actor, [{ assetCid: master.cid, ...metadata }], options);
      await replaceContent(actor, track.id, metadata.metadataUri, options);
    } else if (track.overwritten) {
      // A changed sale may get a new collection, which must name our metadata and not the other app's.
      await repairTrack(actor, track, options);
    }
    if (sale) await changeSale(actor, track.id, { payouts: splitOf(track), ...sale }, options);
  });
}
