import { X509Certificate } from 'node:crypto';
import { StemmaError } from '../../1-base/util/errors';
import { readFromSns } from './hosts';

const MAX_KEPT = 20;

// Promises, so that a burst of notifications shares one download.
const kept = new Map<string, Promise<X509Certificate>>();

/** Whether a URL has the path of an SNS signing certificate. */
export const isCertificatePath = ({ pathname, search, hash }: URL): boolean =>
  /^\/SimpleNotificationService-[0-9a-z]+\.pem$/i.test(pathname) && !search && !hash;

/** Whether this certificate is cached. */
export const hasCertificate = (url: URL): boolean => kept.has(url.href);

/** The SNS signing certificate at a URL, downloaded once and cached. */
export function certificateAt(url: URL): Promise<X509Certificate> {
  const known = kept.get(url.href);
  if (known) return known;
  const pending = download(url);
  kept.set(url.href, pending);
  pending.then(
    () => {
      for (const oldest of [...kept.keys()].slice(0, -MAX_KEPT)) kept.delete(oldest);
    },
    () => kept.delete(url.href),
  );
  return pending;
}

async function download(url: URL): Promise<X509Certificate> {
  const pem = await readFromSns(url, 'the signing certificate');
  try {
    return new X509Certificate(pem);
  } catch (cause) {
    throw new StemmaError('unreachable', `${url.host} sent something other than a certificate.`, { cause });
  }
}
