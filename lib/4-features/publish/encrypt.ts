import { keccak256, stringToHex } from 'viem';
import { cidOf } from '../../1-base/media/cid';
import type { Asset } from '../../1-base/money/asset';
import type { Actor } from '../../2-clients/lens/actor';
import { generateX25519Identity } from '../../3-domain/gate/age';
import type { Encrypted } from '../../3-domain/gate/files';
import { createLock } from '../../3-domain/gate/lock';
import { offThread } from '../../3-domain/gate/off-thread';
import type { EncryptedFile, Gate, LockName, Preview } from '../../3-domain/track/gate-format';
import { namesOwnMembership, type Rule, ruleText } from '../../3-domain/track/gate-rule';
import type { PlannedTrack } from './plan';
import type { Uploader } from './uploader';

/** How a track is to be gated. At least one of the rules is set. Without `download`, the master follows `listen`. */
export type GatePlan = {
  listen?: Rule;
  download?: Rule;
  /** Needed only when a rule names `OWN_MEMBERSHIP` and the membership is new or changes price. */
  membershipPrice?: bigint;
  /** The form of the coin that the price is in. By default the native one. */
  membershipAsset?: Asset;
  gatesLyrics?: boolean;
  note?: string;
  attachments?: { name: string; file: Blob }[];
};

/** Whether a rule of the plan names the artist's own membership. */
export const hasMembers = (plan: GatePlan | undefined): boolean =>
  [plan?.listen, plan?.download].some((rule) => rule && namesOwnMembership(rule));

/** Encryption differs each time, so keeping it lets a retry skip the parts that are stored already. */
const unfinished = new WeakMap<Blob, Encrypted & { recipient: string }>();

/** Encrypts and stores one track's gated files. Keys and results are remembered, so a retry gives the same gate. */
export async function encryptTrack(
  { network, profile }: Actor,
  uploader: Uploader,
  track: PlannedTrack,
  plan: GatePlan,
  preview: Preview,
): Promise<Gate> {
  const locks: Gate['locks'] = {};
  for (const name of ['listen', 'download'] as const) {
    const rule = plan[name];
    if (!rule) continue;
    // A changed rule gets a new key: shares encrypted under the old one may be public already.
    const terms = keccak256(
      stringToHex(JSON.stringify([profile.address, ruleText(rule), network.keyholders])),
    );
    locks[name] = await uploader.remember(`lock/${track.id}/${name}/${terms}`, async () =>
      createLock(network, await generateX25519Identity(), {
        author: profile.address,
        metadataId: track.id,
        rule,
      }),
    );
  }
  const forDownloads: LockName = locks.download ? 'download' : 'listen';
  const forListeners: LockName = locks.listen ? 'listen' : 'download';

  function encrypt(plain: Blob, lock: LockName, content: string, cid?: string): Promise<EncryptedFile> {
    const recipient = locks[lock]?.recipient ?? '';
    return uploader.remember(`sealed/${recipient}/${content}`, async () => {
      const earlier = unfinished.get(plain);
      const { blob, head } =
        earlier?.recipient === recipient ? earlier : await offThread('encryptFile', plain, recipient);
      unfinished.set(plain, { blob, head, recipient });
      const parts = await uploader.uploadInParts(blob, head.slice(-24), blob.type);
      unfinished.delete(plain);
      return { lock, cid, size: plain.size, head, parts };
    });
  }
  async function encryptText(text: string | undefined, lock: LockName): Promise<EncryptedFile | undefined> {
    const blob = new Blob([text ?? '']);
    return text ? encrypt(blob, lock, await cidOf(blob)) : undefined;
  }

  const { master, stream } = track.prepared;
  const attachments: NonNullable<Gate['attachments']> = [];
  for (const { name, file } of plan.attachments ?? [])
    attachments.push({ ...(await encrypt(file, forDownloads, await cidOf(file))), name });
  const stems: EncryptedFile[] = [];
  for (const { file, info } of track.stems ?? [])
    stems.push(await encrypt(file, forDownloads, info.cid, info.cid));
  return {
    locks,
    stems: stems.length > 0 ? stems : undefined,
    master: await encrypt(track.master, forDownloads, master.cid, master.cid),
    ...(locks.listen && { stream: await encrypt(stream.blob, 'listen', stream.cid, stream.cid), preview }),
    lyrics: await encryptText(plan.gatesLyrics ? track.details.lyrics : undefined, forListeners),
    note: await encryptText(plan.note, forDownloads),
    attachments: attachments.length > 0 ? attachments : undefined,
  };
}
