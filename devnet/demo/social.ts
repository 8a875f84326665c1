import { randomUUID } from 'node:crypto';
import { parseEther } from 'viem';
import { nativeAsset } from '../../lib/1-base/money/asset';
import { setLiked, setReposted } from '../../lib/2-clients/lens/reactions';
import { setFollowing } from '../../lib/3-domain/account/follow';
import { postComment } from '../../lib/3-domain/social/comment';
import { sendTip } from '../../lib/4-features/collect/tip';
import type { Username } from './catalogue';
import type { Stage } from './stage';

/** `at` pins a comment to that second of the track. */
type Comment = { by: Username; text: string; at?: number; replies?: Comment[] };

type Reception = {
  likes?: Username[];
  reposts?: Username[];
  tips?: { by: Username; amount: string }[];
  comments?: Comment[];
};

const FOLLOWERS: [artist: Username, followers: Username[]][] = [
  ['demo-warm-circuit', ['demo-night-bus', 'demo-paper-boats', 'demo-sine-garden']],
  ['demo-night-bus', ['demo-warm-circuit', 'demo-sine-garden']],
  ['demo-paper-boats', ['demo-night-bus']],
  ['demo-sine-garden', ['demo-paper-boats']],
];

/** By the title of the track. */
const RECEPTION: Record<string, Reception> = {
  'Open Late': {
    likes: ['demo-night-bus'],
    comments: [{ by: 'demo-night-bus', text: 'This is what the last hour of a shift sounds like.', at: 8 }],
  },
  Glasshouse: {
    likes: ['demo-paper-boats', 'demo-night-bus'],
    tips: [{ by: 'demo-paper-boats', amount: '2' }],
  },
  'First Light': {
    likes: ['demo-night-bus', 'demo-paper-boats', 'demo-sine-garden'],
    comments: [
      { by: 'demo-sine-garden', text: 'These chords could go round all day.', at: 4 },
      {
        by: 'demo-night-bus',
        text: 'May I slow this part down?',
        at: 14,
        replies: [
          {
            by: 'demo-warm-circuit',
            text: 'Please do. The stems are on this page.',
            replies: [{ by: 'demo-night-bus', text: 'Done: it is the Slow Lane Mix.' }],
          },
        ],
      },
    ],
  },
  'Test Pressing': {
    likes: ['demo-night-bus', 'demo-sine-garden'],
    reposts: ['demo-night-bus'],
    comments: [
      { by: 'demo-paper-boats', text: 'Found this through Night Bus, and got the first copy.' },
      { by: 'demo-sine-garden', text: 'Turn it up here.', at: 10 },
    ],
  },
};

/** Follows, likes, reposts, tips and comments, for the artists and tracks that are published. */
export async function seedSocial(stage: Stage, artists: Username[]): Promise<void> {
  const { network, seedLog, actor, trackIds } = stage;
  for (const [artist, followers] of FOLLOWERS.filter(([artist]) => artists.includes(artist))) {
    for (const follower of followers) {
      await seedLog.once(`follow/${artist}/${follower}`, async () =>
        setFollowing(await actor(follower), (await actor(artist)).profile.address, true),
      );
    }
  }

  for (const [title, { likes = [], reposts = [], tips = [], comments = [] }] of Object.entries(RECEPTION)) {
    const id = trackIds.get(title);
    if (!id) continue;
    for (const by of likes)
      await seedLog.once(`like/${title}/${by}`, async () => setLiked(await actor(by), id, true));
    for (const by of reposts)
      await seedLog.once(`repost/${title}/${by}`, async () => setReposted(await actor(by), id, true));
    for (const { by, amount } of tips) {
      const tip = { asset: nativeAsset(network), amount: parseEther(amount) };
      await seedLog.once(`tip/${title}/${by}`, async () => sendTip(await actor(by), id, tip));
    }
    await postThread(stage, id, comments);
  }
}

async function postThread(stage: Stage, commentOn: string, comments: Comment[]): Promise<void> {
  const { seedLog, actor } = stage;
  for (const { by, text, at, replies = [] } of comments) {
    const posted = await seedLog.once(`comment/${text}`, async () =>
      postComment(
        await actor(by),
        { commentOn },
        { id: await seedLog.once(`id/${text}`, randomUUID), text, moment: at },
      ),
    );
    await postThread(stage, posted, replies);
  }
}
