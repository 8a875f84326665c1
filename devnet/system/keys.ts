import { join } from 'node:path';
import { calculateJwkThumbprint, exportJWK, generateKeyPair, type JWK } from 'jose';
import type { Hex } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { readIfPresent, writeAtomically } from '../../lib/2-clients/system/files';

export interface Keys {
  faucet: Hex;
  /** The Lens API's own wallet: it pays for signless transactions and is a manager of signless accounts. */
  relayer: Hex;
  tokens: JWK;
}

/** The network's secrets, made on first start so that no two data folders share any. */
export async function loadKeys(dataDir: string): Promise<Keys> {
  const file = join(dataDir, 'keys.json');
  const saved = await readIfPresent(file);
  if (saved) return JSON.parse(saved);

  const jwk = await exportJWK((await generateKeyPair('RS256', { extractable: true })).privateKey);
  const keys: Keys = {
    faucet: generatePrivateKey(),
    relayer: generatePrivateKey(),
    tokens: { ...jwk, kid: await calculateJwkThumbprint(jwk) },
  };
  await writeAtomically(file, JSON.stringify(keys));
  return keys;
}
