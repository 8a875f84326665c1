import { z } from 'zod';
import { addressSchema } from '../../3-domain/track/gate-rule';
import { KINDS, type Kind } from '../../3-domain/track/types';
import { addressParameter } from '../http/parameters';

// Fields may be added, never removed or renamed. The types of the answers come from here.

const count = z.number().int();
const address = z.string().regex(/^0x[0-9a-fA-F]{40}$/);
const url = z.string().describe('An absolute URL.');
const counted = (what: string) => count.nullable().describe(`${what} Null while the catalogue is down.`);

export const PublicTrackSchema = z.object({
  id: z.string().describe('The Lens post id.'),
  title: z.string(),
  artist: z.string(),
  author: address.describe('The Lens account.'),
  username: z.string().nullable(),
  publishedAt: z.string(),
  durationSeconds: z.number(),
  cid: z.string().nullable().describe('The master’s. Null for another app’s post.'),
  streamUrl: url.describe('The preview, when listening is gated.'),
  coverUrl: url.nullable(),
  masterUrl: url.nullable().describe('Null when gated.'),
  gated: z.boolean(),
  gates: z.object({ listen: z.boolean(), download: z.boolean() }),
  encryptedUrls: z.array(url).describe('The age files.'),
  genre: z.string().nullable(),
  tags: z.array(z.string()),
  bpm: z.number().nullable(),
  key: z.string().nullable().describe('Camelot.'),
  isrc: z.string().nullable(),
  loudnessLufs: z.number().nullable(),
  collects: count,
  price: z
    .object({
      amount: z.string().describe('In the smallest unit.'),
      symbol: z.string(),
      decimals: count,
      token: address.nullable().describe('Null for the chain’s coin.'),
    })
    .nullable()
    .describe('Null when free.'),
  sale: z
    .object({
      limit: count.nullable(),
      endsAt: z.string().nullable(),
      followersOnly: z.boolean(),
      referralBps: count,
    })
    .nullable()
    .describe('Null when it cannot be collected.'),
  payouts: z
    .array(z.object({ address, bps: count }))
    .describe('Largest first: the sale’s recipients, or the registry’s table when free.'),
  kind: z.enum(Object.keys(KINDS) as [Kind, ...Kind[]]),
  mediaId: count.nullable().describe('Null if it is not in the media registry.'),
  parents: z.array(z.string()).describe('The ids of its sources that are still posted.'),
  remixable: z.boolean(),
  remixShareBps: count,
  paysSources: z.boolean().nullable().describe('Null unless it is a remix with a price.'),
  stems: z.array(z.object({ name: z.string(), cid: z.string(), size: count })),
  plays: counted('Counted plays.'),
  remixes: counted('Posted remixes made directly from it.'),
  committed: z
    .boolean()
    .nullable()
    .describe('Whether its author has committed the master’s CID. Null while the catalogue is down.'),
});

export const TrackPageSchema = z.object({
  items: z.array(PublicTrackSchema),
  next: z.string().nullable().describe('The next page’s `cursor`. Null on the last.'),
});

const Label = z.object({ name: z.string(), tracks: count });

export const SearchResponseSchema = z.object({
  tracks: z.array(PublicTrackSchema),
  artists: z.array(Label.extend({ address, username: z.string().nullable(), url })),
  albums: z
    .array(
      z.object({
        id: z.string(),
        kind: z.string(),
        title: z.string(),
        artist: z.string(),
        tracks: count,
        url,
      }),
    )
    .describe('Albums, EPs and playlists.'),
  genres: z.array(Label),
  tags: z.array(Label),
});

export const GenresSchema = z.object({ items: z.array(Label) });

export const PlaySchema = z.object(
  {
    listener: z
      .string({ message: 'is required' })
      .regex(/^[\w-]{8,64}$/, 'must be 8 to 64 letters, digits or hyphens')
      .describe('A random name that the player keeps.'),
  },
  { message: 'must be a JSON object of at most 1 kB' },
);

export const PlayResponseSchema = z.object({ counted: z.boolean() });

const checksummed = addressParameter.pipe(addressSchema);

export const AccessQuery = z.object({ account: checksummed, wallet: checksummed });

export const UploadResponseSchema = z.object({ cid: z.string(), uri: z.string() });

export const HealthSchema = z.object({ ok: z.boolean(), failing: z.array(z.string()) });

export const ErrorSchema = z.object({ error: z.string().describe('A sentence that names the cause.') });

const Outcome = z.object({
  verdict: z.enum(['met', 'unmet', 'unknown']),
  of: z.array(z.unknown()).optional().describe('The outcomes of its parts, in the rule’s shape.'),
});

export const PaymentsQuery = z.object({
  account: addressParameter,
  cursor: z
    .string()
    .regex(/^\d{1,15}-0x[0-9a-f]{64}$/, 'must be the `next` of an earlier answer')
    .optional(),
});

export const AccessSchema = z.object({ listen: Outcome, download: Outcome }).partial();

export const ContractFactsSchema = z
  .object({ name: z.string(), symbol: z.string(), decimals: count, problem: z.string() })
  .partial();

export const NetworkSchema = z.object({
  name: z.enum(['local', 'testnet', 'mainnet']),
  chainId: count,
  coin: z.string(),
  rpcUrl: url,
  lensApiUrl: url,
  lensApp: address,
  lensFeed: address,
  lensGraph: address,
  lensNamespace: address,
  lensActions: z.object({ hub: address, collect: address, tipping: address }),
  wrappedCoin: address,
  groveUrl: url,
  storage: z.enum(['grove', 'ipfs']).describe('Where new files go.'),
  uploadUrl: url.optional().describe('With IPFS only.'),
  paymentsUrl: url.describe('This app’s `/api/payments`.'),
  gateways: z
    .object({ ipfs: z.array(url), ar: z.array(url), lens: z.array(url) })
    .describe('The origins that serve each scheme, in the order tried.'),
  sponsorUrl: url.optional().describe('Where the site pays for gas.'),
  topUpUrl: z.string().optional().describe('Where people get coins. `{address}` stands for their wallet.'),
  editionFactory: address.optional(),
  faucetUrl: url.optional().describe('Local only. POST `{address}` for 100 coins.'),
  explorerUrl: url.optional(),
  walletConnectProjectId: z.string().optional(),
  contracts: z.object({ commitRegistry: address, mediaRegistry: address }),
  keyholders: z.array(
    z.object({ url, recipient: z.string(), formerRecipients: z.array(z.string()).optional() }),
  ),
  keyholderThreshold: count,
  gateChainIds: z.array(count),
});
