import { Decrypter, Encrypter } from 'age-encryption';
import { ensureWebCrypto } from '../../1-base/util/web-crypto';

// Browsers take these from here, so that they work on plain HTTP too.
export { generateX25519Identity, identityToRecipient } from 'age-encryption';

ensureWebCrypto();

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export function encrypterFor(recipient: string): Encrypter {
  const encrypter = new Encrypter();
  encrypter.addRecipient(recipient);
  return encrypter;
}

export function decrypterFor(...identities: string[]): Decrypter {
  const decrypter = new Decrypter();
  for (const identity of identities) decrypter.addIdentity(identity);
  return decrypter;
}

/** Text as a small age file, in base64. */
export const encryptText = async (text: string, recipient: string): Promise<string> =>
  toBase64(await encrypterFor(recipient).encrypt(text));

export const decryptText = (encrypted: string, ...identities: string[]): Promise<string> =>
  decrypterFor(...identities).decrypt(fromBase64(encrypted), 'text');

/** The keys in an age identity file, in order. */
export const identitiesIn = (text: string): string[] =>
  text.replace(/^#.*/gm, '').match(/AGE-SECRET-KEY-1[A-Z0-9]{58}/g) ?? [];
