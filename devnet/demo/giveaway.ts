import { encodeAbiParameters, type Hex } from 'viem';
import { jsonBlob, uploadBlob } from '../../lib/2-clients/storage/grove';
import {
  approveEditionClaim,
  deployEditionClaim,
  deployEditions,
  editionClaimMetadata,
} from '../../lib/4-features/actions/edition-claim';
import { attachAction } from '../../lib/4-features/actions/write';
import type { Stage } from './stage';

const GIVEAWAY = { by: 'demo-sine-garden', title: 'Glasshouse', copies: 100n } as const;

/** Deploys the example custom action and an ERC-1155 collection, and gives its copies away on one track. */
export async function seedGiveaway({ network, seedLog, actor, trackIds }: Stage): Promise<void> {
  const { by, title, copies } = GIVEAWAY;
  const post = trackIds.get(title);
  if (!post) return;
  await seedLog.once('giveaway', async () => {
    const artist = await actor(by);
    const metadata = editionClaimMetadata({
      authors: ['demo@example.com'],
      source: 'https://example.com/stemma',
    });
    const action = await seedLog.once('giveaway/action', () => deployEditionClaim(artist, metadata));
    const collection = await seedLog.once('giveaway/collection', async () => {
      const uri = await uploadBlob(network, jsonBlob({ name: `${title} postcard (demo)` }));
      return deployEditions(artist, { artist: artist.profile.address, uri, copies });
    });
    const values = [collection, 1n, copies];
    const params = (metadata.lens.configureParams ?? []).map(({ key, type }, index) => ({
      key: key as Hex,
      data: encodeAbiParameters([{ type }], [values[index]]),
    }));
    await approveEditionClaim(artist, { post, action, params });
    await attachAction(artist, { post, action, params });
  });
}
