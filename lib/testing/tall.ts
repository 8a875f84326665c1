import { parseEther } from 'viem';
import { collectTrack } from '../4-features/collect/collect';
import { rememberReferrer } from '../4-features/collect/referral';
import { wavFile } from './audio';
import { newUser, release } from './people';
import { asking } from './remixes';

const short = () => [wavFile({ seconds: 1 })];

/**
 * Pays `artist` three times, `blocksApart` after one another and after the account was made: as a remix's source,
 * as a collaborator, and as a referrer. None of them is a sale of the artist's own post.
 */
export async function payThreeTimes(artist, addBlocks, blocksApart) {
  const { network, profile } = artist;
  const [other, fan] = [await newUser(network), await newUser(network)];
  const { track: song } = await release(artist, { files: short(), terms: asking(10) });
  for (const options of [
    { parents: [song] },
    { terms: { collaborators: [{ address: profile.address, bps: 5000 }] } },
    { sale: { referralBps: 2000 } },
  ]) {
    const { track } = await release(other, { files: short(), price: '10', ...options });
    if (options.sale) rememberReferrer(fan.store, track.id, profile.address);
    await addBlocks(blocksApart);
    await collectTrack(fan, track.id, track.sale.price);
  }
  return [
    { source: 'royalties', amount: parseEther('0.985') },
    { source: 'sales', amount: parseEther('4.925') },
    { source: 'referrals', amount: parseEther('1.97') },
  ];
}
