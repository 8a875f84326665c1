import type { Network } from '../../1-base/network/types';
import { downloadUrl } from '../../1-base/network/uri';
import { StemmaError } from '../../1-base/util/errors';
import { type Gate, locksOf } from '../track/gate-format';
import type { Track } from '../track/types';
import { identitiesIn, identityToRecipient } from './age';
import { createLock } from './lock';

/** The text of a track's recovery file: an age identity file, which `age -d -i` takes as it is. */
export function recoveryFile(network: Network, track: Track, identities: string[]): string {
  const parts = track.extras.gate?.master.parts.flatMap((uri) => downloadUrl(network, uri) ?? []) ?? [];
  const notes = [
    `Stemma recovery key, version 1, for “${track.title}” (post ${track.id}).`,
    'Whoever has this file can open the track for ever. To get the master back, download these in order, join them, and run age -d -i THIS_FILE:',
    ...parts,
  ];
  // A line break in a title would otherwise end its comment.
  return `${[...notes.map((note) => `# ${note.replace(/[\p{C}\u2028\u2029]/gu, ' ')}`), ...identities].join('\n')}\n`;
}

/** The same gate, with its keys split anew among this network's keyholders. The encrypted files stay as they are. */
export async function rewrapGateKeys(network: Network, track: Track, recoveryText: string): Promise<Gate> {
  const { gate } = track.extras;
  if (!gate) throw new StemmaError('bad-input', 'This track is not gated.');
  const identities = identitiesIn(recoveryText);
  if (identities.length === 0)
    throw new StemmaError(
      'bad-input',
      'This file holds no recovery key. Choose the one you downloaded from the track’s page.',
    );
  const recipients = await Promise.all(
    identities.map((identity) => identityToRecipient(identity).catch(() => '')),
  );
  const locks: Gate['locks'] = {};
  for (const [name, { recipient, rule }] of locksOf(gate)) {
    const identity = identities[recipients.indexOf(recipient)];
    if (!identity) throw new StemmaError('bad-input', 'This recovery key belongs to another track.');
    locks[name] = await createLock(network, identity, {
      author: track.author.address,
      metadataId: track.metadataId,
      rule,
    });
  }
  return { ...gate, locks };
}
