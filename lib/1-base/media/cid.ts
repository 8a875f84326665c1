import { importByteStream, type WritableStorage } from 'ipfs-unixfs-importer';
import { fixedSize } from 'ipfs-unixfs-importer/chunker';
import { balanced } from 'ipfs-unixfs-importer/layout';
import { ensureWebCrypto } from '../util/web-crypto';
import { readChunks } from './bytes';

const CHUNK_BYTES = 262_144;

/** Only the root matters, so blocks are hashed and dropped. */
const nowhere: WritableStorage = { put: (cid) => cid };

/** A file's CID, as `ipfs add --cid-version=1` prints it. The recipe is spelled out so no new default can change it. */
export async function cidOf(data: Blob | Uint8Array | AsyncIterable<Uint8Array>): Promise<string> {
  ensureWebCrypto();
  const chunks =
    data instanceof Blob ? readChunks(data, 8 * CHUNK_BYTES) : ArrayBuffer.isView(data) ? [data] : data;
  const { cid } = await importByteStream(chunks, nowhere, {
    cidVersion: 1,
    rawLeaves: true,
    reduceSingleLeafToSelf: true,
    chunker: fixedSize({ chunkSize: CHUNK_BYTES }),
    layout: balanced({ maxChildrenPerNode: 174 }),
  });
  return cid.toString();
}
