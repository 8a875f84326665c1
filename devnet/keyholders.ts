import { join } from 'node:path';
import { generateX25519Identity, identityToRecipient } from 'age-encryption';
import type { KeyholderInfo } from '../lib/1-base/network/types';
import { readIfPresent, writeAtomically } from '../lib/2-clients/system/files';
import type { KeyholderHandler } from '../lib/5-server/keyholder/handler';
import { readKeyholderKeys } from '../lib/5-server/keyholder/keys';
import { type Handler, readBody } from './system/http';

/** Far above the keyholder's own limit, which is the one that callers meet. */
const MAX_BODY_BYTES = 1_000_000;

/** Keyholder `number`'s keys: those given, or its file in the data folder, which is made on first start. */
export async function loadKeyholder(
  folder: string,
  number: number,
  url: string,
  given?: string,
): Promise<{ identities: string[]; info: KeyholderInfo }> {
  const file = join(folder, `${number}.txt`);
  let text = given ?? (await readIfPresent(file));
  if (text === undefined) {
    text = `# Newest first. To rotate, add a key above the others and keep them.\n${await generateX25519Identity()}\n`;
    await writeAtomically(file, text);
  }
  const identities = await readKeyholderKeys(text, given ? `STEMMA_LOCAL_KEYHOLDER_${number}_KEYS` : file);
  const [recipient = '', ...formerRecipients] = await Promise.all(
    identities.map((identity) => identityToRecipient(identity)),
  );
  return { identities, info: { url, recipient, formerRecipients } };
}

/** Serves the same handler as the app's keyholder route. */
export function asNodeHandler(handle: KeyholderHandler): Handler {
  return async (request, response, url) => {
    const body = request.method === 'POST' ? await readBody(request, MAX_BODY_BYTES) : undefined;
    const answer = await handle(
      new Request(url, { method: request.method, body }),
      request.socket.remoteAddress ?? '',
    );
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
  };
}
