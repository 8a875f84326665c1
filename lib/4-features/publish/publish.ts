import { albumLoudness } from '../../1-base/media/loudness';
import { StemmaError } from '../../1-base/util/errors';
import type { Claim } from '../../2-clients/chain/commit-registry';
import type { Actor } from '../../2-clients/lens/actor';
import { profilePath } from '../../2-clients/lens/profile';
import type { Waiting, WriteOptions } from '../../2-clients/lens/transaction';
import { type NewPost, postOnce, wasPostUndone } from '../../2-clients/lens/write-post';
import { ensureMembership } from '../../3-domain/gate/membership';
import { listPath } from '../../3-domain/list/types';
import { listBlob } from '../../3-domain/list/write';
import { withOwnMembership } from '../../3-domain/track/gate-rule';
import type { Registration } from '../../3-domain/track/remix-types';
import { trackPath } from '../../3-domain/track/types';
import { commitClaims } from '../provenance/commit';
import { type GatePlan, hasMembers } from './encrypt';
import { requireGasToPublish } from './gas-check';
import type { Plan, PlannedTrack } from './plan';
import { resolveTerms } from './resolve-terms';
import { uploadAudio } from './upload-audio';
import { createUploader, type Uploaded } from './uploader';

export type { Plan, PlannedTrack };

/** What is done so far. Hand it back and publishing resumes. */
export type Progress = Uploaded & {
  /** Post ids by metadata id. */
  posts: Record<string, string>;
};

export type Stage = 'prepare' | 'upload' | 'commit' | 'post' | 'indexed';
export type Status = { stage: Stage; fraction?: number; waiting?: Waiting };

export type PublishOptions = Pick<WriteOptions, 'indexerTimeoutMs'> & {
  progress?: Progress;
  onProgress?: (progress: Progress) => void;
  onStatus?: (status: Status) => void;
  /** For a wallet without gas. The track's page offers the commit afterwards. */
  commitLater?: boolean;
  /** The site's origin, for the links that other apps and marketplaces show. */
  origin?: string;
};

export type Published = { trackIds: string[]; path: string };

async function withMembership(actor: Actor, gate: GatePlan, options: WriteOptions): Promise<GatePlan> {
  if (!hasMembers(gate)) return gate;
  const post = await ensureMembership(actor, gate.membershipPrice, {
    ...options,
    asset: gate.membershipAsset,
  });
  const [listen, download] = [gate.listen, gate.download].map(
    (rule) => rule && withOwnMembership(rule, post),
  );
  return { ...gate, listen, download };
}

/** Upload, commit, post, and wait to be indexed. The commit comes first so nobody can copy the CID from the feed. */
export async function publish(actor: Actor, plan: Plan, options: PublishOptions = {}): Promise<Published> {
  const { onStatus, indexerTimeoutMs } = options;
  const { tracks, release, followersOnlyReplies } = plan;
  let progress = options.progress ?? { uploads: {}, posts: {} };
  const record = (change: Partial<Progress>): void => {
    progress = { ...progress, ...change };
    options.onProgress?.(progress);
  };

  const agreed = await Promise.all(
    tracks.map(async (track) => ({ track, ...(await resolveTerms(actor, plan, track)) })),
  );
  if (agreed.some(({ isStale }) => isStale))
    throw new StemmaError(
      'bad-input',
      'This metadata id is registered with other terms, which are fixed. Give the track a new id.',
    );

  await requireGasToPublish(actor, options.commitLater ? [] : agreed.map(({ registration }) => registration));

  const bytes = tracks
    .flatMap(({ master, prepared, stems = [] }) => [
      master,
      prepared.stream.blob,
      ...stems.map(({ file }) => file),
    ])
    .reduce((sum, { size }) => sum + size, plan.cover.size);
  onStatus?.({ stage: 'upload', fraction: 0 });
  const uploader = createUploader(actor.network, progress, (uploaded, done) => {
    record(uploaded);
    onStatus?.({ stage: 'upload', fraction: Math.min(1, done / bytes) });
  });
  const gate =
    plan.gate &&
    (await withMembership(actor, plan.gate, {
      onWait: (waiting) => onStatus?.({ stage: 'upload', waiting }),
      indexerTimeoutMs,
    }));
  const coverUri = await uploader.upload(plan.cover);
  const album = release && {
    id: release.id,
    title: release.title,
    loudness: albumLoudness(tracks.map(({ prepared }) => prepared)),
  };
  const artistUrl = options.origin && options.origin + profilePath(actor.profile);
  const stored: { claim: Claim; registration: Registration; post: NewPost }[] = [];
  for (const [index, { track, registration, sale }] of agreed.entries()) {
    const { licence: _, ...terms } = registration.terms;
    const parents = track.parents?.length ? track.parents : undefined;
    const audio = await uploadAudio(actor, uploader, track, gate);
    const media = { ...audio, coverUri, terms, parents, release: album && { ...album, position: index + 1 } };
    const metadata = await uploader.uploadTrack({ id: track.id, details: track.details, media, artistUrl });
    stored.push({
      claim: { assetCid: track.prepared.master.cid, ...metadata },
      registration: { ...registration, metadataUri: metadata.metadataUri },
      post: {
        metadataId: track.id,
        contentUri: metadata.metadataUri,
        sale,
        mayQuote: parents?.[0],
        followersOnlyReplies,
      },
    });
  }

  if (!options.commitLater) {
    onStatus?.({ stage: 'commit' });
    await commitClaims(
      actor,
      stored.map(({ claim }) => claim),
      {
        registrations: stored.map(({ registration }) => registration),
        onWait: (waiting) => onStatus?.({ stage: 'commit', waiting }),
      },
    );
  }

  const postCount = stored.length + (release ? 1 : 0);
  async function post(content: NewPost): Promise<string> {
    const { metadataId } = content;
    const done = Object.keys(progress.posts).length;
    const onWait = (waiting?: Waiting): void => {
      const lastIndexing = done === postCount - 1 && waiting?.endsWith('indexer');
      onStatus?.({
        stage: lastIndexing ? 'indexed' : 'post',
        waiting,
        fraction: postCount > 1 ? done / postCount : undefined,
      });
    };
    onWait();
    const earlier = progress.posts[metadataId];
    const stands = earlier !== undefined && !(await wasPostUndone(actor.network, earlier));
    const id = stands ? earlier : await postOnce(actor, content, { onWait, indexerTimeoutMs });
    record({ posts: { ...progress.posts, [metadataId]: id } });
    return id;
  }

  const trackIds: string[] = [];
  for (const each of stored) trackIds.push(await post(each.post));
  if (!release) return { trackIds, path: trackPath({ id: trackIds[0] ?? '' }) };

  const list = listBlob(
    {
      ...release,
      metadataId: release.id,
      trackIds,
      warning: tracks.find(({ details }) => details.warning)?.details.warning,
      coverUri,
    },
    { named: tracks.map(({ details }) => details), authorUrl: artistUrl },
  );
  const id = await post({
    metadataId: release.id,
    contentUri: await createUploader(actor.network, progress, record).upload(list),
    followersOnlyReplies,
  });
  return { trackIds, path: listPath({ id, kind: release.kind }) };
}
