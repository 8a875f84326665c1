// A released variable is still read if a malformed value is refused by name. Those that take any value,
// depend on another, or are named when absent too, get good ones in commands.test.ts and e2e/compat.spec.ts.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { spawnStemma } from './command';
import { freePorts } from './ports';

const SITE_SETTINGS = `
  STEMMA_NETWORK PORT STEMMA_HOST STEMMA_PUBLIC_URL DATABASE_URL STEMMA_RATE_LIMIT
  STEMMA_FIRST_BLOCK STEMMA_LENS_APP STEMMA_LENS_NAMESPACE STEMMA_RPC_URL STEMMA_LENS_API_URL STEMMA_GROVE_URL
  STEMMA_SNS_TOPICS STEMMA_KEYHOLDERS STEMMA_CHAIN_RPC_URLS
  STEMMA_STORAGE STEMMA_IPFS_API_URL STEMMA_IPFS_API_AUTH STEMMA_IPFS_PINNING_URL STEMMA_IPFS_PINNING_TOKEN
  STEMMA_IPFS_FILE_MB STEMMA_IPFS_DAILY_MB STEMMA_IPFS_GATEWAYS STEMMA_ARWEAVE_GATEWAYS STEMMA_GROVE_GATEWAYS
  STEMMA_GATEWAYS STEMMA_FARCASTER_ASSOCIATION STEMMA_FARCASTER_CLIENTS STEMMA_FARCASTER_HUB_URL
  STEMMA_FARCASTER_USERNAME`;
const LOCAL_SETTINGS = 'STEMMA_DEMO STEMMA_LOCAL_TOKEN_SECONDS STEMMA_LOCAL_SPONSORED_PER_HOUR';

/** A start may stop at the first malformed setting, so this starts again without those that it has named. */
async function expectEachRefused(names, settings) {
  const folder = await mkdtemp(join(tmpdir(), 'stemma-compat-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const env = { STEMMA_DATA: folder, PORT: String(await freePorts()), ...settings };
  for (let left = names.trim().split(/\s+/); left.length > 0; ) {
    const malformed = Object.fromEntries(left.map((name) => [name, 'not valid!']));
    const run = spawnStemma(['start'], { ...env, ...malformed });
    // It reports progress only if it has accepted everything.
    await run.printed(/\S/).then(
      () => run.stop(),
      () => {},
    );
    // A problem starts with its setting's name. A name later in the line is only advice.
    const unnamed = left.filter((name) => !new RegExp(`^\\W*${name}\\b`, 'm').test(run.stderr));
    expect(unnamed.length, `Not refused: ${left.join(' ')}\n${run.stderr}`).toBeLessThan(left.length);
    expect(run.status).toBe(1);
    left = unnamed;
  }
}

// Without its registries, a site on testnet is refused before anything is contacted.
const TESTNET = { STEMMA_NETWORK: 'testnet' };

test('the settings of a site are read', () => expectEachRefused(SITE_SETTINGS, TESTNET), 240_000);

test('the settings of the local network are read', () => expectEachRefused(LOCAL_SETTINGS, {}));
