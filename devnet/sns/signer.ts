import { createPrivateKey, randomBytes, sign } from 'node:crypto';
import { DIGESTS, type SignedFields, signedBytes } from '../../lib/5-server/webhook/envelope';

export interface Signer {
  certificatePath: string;
  certificate: string;
  /** The three fields that complete an envelope. */
  sign(fields: SignedFields): { SignatureVersion: '1'; Signature: string; SigningCertURL: string };
}

const DAY_MS = 24 * 3_600_000;

/** A new key under a new URL, which is how Amazon rotates its own. Version 1 is Amazon's default. */
export async function createSigner(origin: string): Promise<Signer> {
  // Loaded here, so that a network without subscribers starts no slower.
  const { generate } = await import('selfsigned');
  const pems = await generate([{ name: 'commonName', value: 'Local Lens network' }], {
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + 3650 * DAY_MS),
  });
  const key = createPrivateKey(pems.private);
  const certificatePath = `/SimpleNotificationService-${randomBytes(16).toString('hex')}.pem`;
  return {
    certificatePath,
    certificate: pems.cert,
    sign: (fields) => ({
      SignatureVersion: '1',
      Signature: sign(DIGESTS[1], signedBytes(fields), key).toString('base64'),
      SigningCertURL: `${origin}${certificatePath}`,
    }),
  };
}
