import { readChunks } from '../bytes';
import { loaded } from '../errors';
import { blocksOf, readFlacHeader } from './packet-decoders';
import type { AudioSource, SourceBlock } from './source';

/** The FLAC header follows the Ogg mapping's own nine bytes. */
const MAPPING_BYTES = 9;

async function* decode(blob: Blob): AsyncGenerator<SourceBlock> {
  const { FLACDecoder } = await loaded(import('@wasm-audio-decoders/flac'));
  const decoder = new FLACDecoder();
  await decoder.ready;
  let read = 0;
  try {
    for await (const bytes of readChunks(blob, 32 * 1024)) {
      read += bytes.length;
      for (const block of blocksOf(await decoder.decode(bytes), 'wav'))
        yield { ...block, progress: read / blob.size };
    }
    for (const block of blocksOf(await decoder.flush(), 'wav')) yield { ...block, progress: 1 };
  } finally {
    decoder.free();
  }
}

/** FLAC in Ogg, which the demuxer does not know and the decoder unpacks by itself. */
export function openOggFlac(blob: Blob, firstPacket: Uint8Array): AudioSource {
  const { name, encoding } = readFlacHeader(firstPacket.subarray(MAPPING_BYTES));
  return { name, encoding, mime: 'audio/ogg', extension: 'oga', blocks: decode(blob) };
}
