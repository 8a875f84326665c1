import { ensureMembership } from '../gate/membership';
import { namesOwnMembership, withOwnMembership } from '../gate/rule';
import type { Actor } from '../lens/actor';
import { profilePath } from '../lens/profile';
import type { Waiting, WriteOptions } from '../lens/transaction';
import { postOnce, type SaleTerms } from '../lens/write-post';
import { listPath } from '../list/types';
import { listBlob } from '../list/write';
import { albumLoudness } from '../media/loudness';
import { commitClaims } from '../provenance/commit';
import type { Claim } from '../provenance/registry';
import { playableUrl } from '../storage/uri';
import { trackPath } from '../track/types';
import type { Plan, PlannedTrack } from './plan';
import type { GatePlan } from './seal';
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

export type PublishOptions = Pick<WriteOptions, 'indexerPatienceMs'> & {
  progress?: Progress;
  onProgress?: (progress: Progress) => void;
  onStatus?: (status: Status) => void;
  /** For a wallet without gas. The track's page offers the commit afterwards. */
  commitLater?: boolean;
  /** The site's origin, for the link that marketplaces show. */
  origin?: string;
};

export type Published = { trackIds: string[]; path: string };

async function withMembership(actor: Actor, gate: GatePlan, options: WriteOptions): Promise<GatePlan> {
  const rules = [gate.listen, gate.download];
  if (!rules.some((rule) => rule && namesOwnMembership(rule))) return gate;
  const post = await ensureMembership(actor, gate.membershipPrice, options);
  const [listen, download] = rules.map((rule) => rule && withOwnMembership(rule, post));
  return { ...gate, listen, download };
}

/** Upload, commit, post, and wait to be indexed. The commit comes first so nobody can copy the CID from the feed. */
export async function publish(actor: Actor, plan: Plan, options: PublishOptions = {}): Promise<Published> {
  const { onStatus, indexerPatienceMs } = options;
  const { tracks, release } = plan;
  let progress = options.progress ?? { uploads: {}, posts: {} };
  const record = (change: Partial<Progress>): void => {
    progress = { ...progress, ...change };
    options.onProgress?.(progress);
  };

  const bytes = tracks.reduce(
    (sum, { master, prepared }) => sum + master.size + prepared.stream.blob.size,
    plan.cover.size,
  );
  onStatus?.({ stage: 'upload', fraction: 0 });
  const uploader = createUploader(actor.network, progress, (uploaded, done) => {
    record(uploaded);
    onStatus?.({ stage: 'upload', fraction: Math.min(1, done / bytes) });
  });
  const gate =
    plan.gate &&
    (await withMembership(actor, plan.gate, {
      onWait: (waiting) => onStatus?.({ stage: 'upload', waiting }),
      indexerPatienceMs,
    }));
  const coverUri = await uploader.upload(plan.cover);
  const album = release && {
    id: release.id,
    title: release.title,
    loudness: albumLoudness(tracks.map(({ prepared }) => prepared)),
  };
  const artistUrl = options.origin && options.origin + profilePath(actor.profile);
  const stored: { id: string; claim: Claim }[] = [];
  for (const [index, track] of tracks.entries()) {
    const audio = await uploadAudio(actor, uploader, track, gate);
    const media = { ...audio, coverUri, release: album && { ...album, position: index + 1 } };
    const metadata = await uploader.uploadTrack({ id: track.id, details: track.details, media, artistUrl });
    stored.push({ id: track.id, claim: { assetCid: track.prepared.master.cid, ...metadata } });
  }

  if (!options.commitLater) {
    onStatus?.({ stage: 'commit' });
    await commitClaims(
      actor,
      stored.map(({ claim }) => claim),
      { onWait: (waiting) => onStatus?.({ stage: 'commit', waiting }) },
    );
  }

  const postCount = stored.length + (release ? 1 : 0);
  async function post(metadataId: string, contentUri: string, sale?: SaleTerms): Promise<string> {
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
    const id =
      progress.posts[metadataId] ??
      (await postOnce(actor, { metadataId, contentUri, sale }, { onWait, indexerPatienceMs }));
    record({ posts: { ...progress.posts, [metadataId]: id } });
    return id;
  }

  const trackIds: string[] = [];
  for (const { id, claim } of stored) trackIds.push(await post(id, claim.metadataUri, plan.sale));
  if (!release) return { trackIds, path: trackPath({ id: trackIds[0] ?? '' }) };

  const list = listBlob({
    ...release,
    metadataId: release.id,
    trackIds,
    coverUrl: playableUrl(actor.network, coverUri),
  });
  const id = await post(release.id, await createUploader(actor.network).upload(list));
  return { trackIds, path: listPath({ id, kind: release.kind }) };
}
