import { account, type MetadataAttribute, MetadataAttributeType } from '@lens-protocol/metadata';
import { StemmaError } from '../../1-base/util/errors';
import { fetchStoredProfile, setProfileMetadata } from '../../2-clients/lens/account-writes';
import type { Actor } from '../../2-clients/lens/actor';
import { LINK_KEYS, parseLink } from '../../2-clients/lens/profile-links';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { type ProfileChanges, profileProblems } from './profile-form';

const ATTRIBUTE_TYPES = {
  BOOLEAN: MetadataAttributeType.BOOLEAN,
  DATE: MetadataAttributeType.DATE,
  NUMBER: MetadataAttributeType.NUMBER,
  STRING: MetadataAttributeType.STRING,
  JSON: MetadataAttributeType.JSON,
};
const MAX_ATTRIBUTES = 20;

/** Saves a profile. What other Lens apps keep in it stays. */
export async function editProfile(
  actor: Actor,
  changes: ProfileChanges,
  options?: WriteOptions,
): Promise<void> {
  const { network } = actor;
  const [problem] = Object.values(profileProblems(changes));
  if (problem) throw new StemmaError('bad-input', problem);

  const stored = await fetchStoredProfile(actor);
  const links = changes.links.map(parseLink).flatMap((link) => (link.ok ? [link.value] : []));
  const attributes = [
    ...(stored?.attributes ?? [])
      .filter(({ key }) => !LINK_KEYS.includes(key))
      .map(({ type, key, value }) => ({ type: ATTRIBUTE_TYPES[type], key, value })),
    ...links.map((value, index) => ({ type: MetadataAttributeType.STRING, key: LINK_KEYS[index], value })),
  ] as MetadataAttribute[];
  if (attributes.length > MAX_ATTRIBUTES)
    throw new StemmaError('bad-input', 'Other Lens apps have left no room for this many links. Remove some.');

  const pictureUri = async (
    change: Blob | null | undefined,
    kept?: string | null,
  ): Promise<string | undefined> =>
    change ? uploadBlob(network, change) : change === null ? undefined : (kept ?? undefined);
  const metadata = account({
    name: changes.name.trim() || undefined,
    bio: changes.bio.trim() || undefined,
    picture: await pictureUri(changes.picture, stored?.picture),
    coverPicture: await pictureUri(changes.banner, stored?.coverPicture),
    attributes: attributes.length > 0 ? attributes : undefined,
  });
  await setProfileMetadata(actor, await uploadBlob(network, jsonBlob(metadata)), options);
}
