import { latin1, readBytes, viewOf } from '../bytes';
import { truncated, unsupported } from '../errors';

type Page = {
  first: boolean;
  last: boolean;
  serial: number;
  granule: number;
  bodyStart: number;
  end: number;
};

const HEADER_BYTES = 27;
const MAX_PAGE_BYTES = 65_307;

function pageAt(bytes: Uint8Array, at: number): Page | undefined {
  if (at + HEADER_BYTES > bytes.length || latin1(bytes, at, 5) !== 'OggS\0') return undefined;
  const view = viewOf(bytes);
  const flags = view.getUint8(at + 5);
  const bodyStart = at + HEADER_BYTES + view.getUint8(at + 26);
  const end = bytes.subarray(at + HEADER_BYTES, bodyStart).reduce((sum, size) => sum + size, bodyStart);
  return {
    first: (flags & 2) !== 0,
    last: (flags & 4) !== 0,
    serial: view.getUint32(at + 14, true),
    granule: Number(view.getBigInt64(at + 6, true)),
    bodyStart,
    end,
  };
}

/** Checks that an Ogg file is whole and a single recording.  */
export async function inspectOgg(blob: Blob): Promise<{ firstPacket: Uint8Array; finalGranule?: number }> {
  const head = await readBytes(blob, 0, MAX_PAGE_BYTES);
  const opening: Page[] = [];
  for (let page = pageAt(head, 0); page?.first; page = pageAt(head, page.end)) opening.push(page);

  const tail = await readBytes(blob, Math.max(0, blob.size - 2 * MAX_PAGE_BYTES), 2 * MAX_PAGE_BYTES);
  const final = pageAt(tail, Math.max(0, latin1(tail).lastIndexOf('OggS\0')));
  // Live recorders stop after a whole page without marking it as the last, and that is not damage.
  if (!final || final.end > tail.length || (!final.last && final.end !== tail.length)) throw truncated();
  if (!opening.some(({ serial }) => serial === final.serial)) {
    throw unsupported('an Ogg file of several recordings joined end to end');
  }
  // With a video stream beside it, the last page may not be the audio's.
  const finalGranule = opening.length === 1 && final.granule > 0 ? final.granule : undefined;
  return { firstPacket: head.subarray(opening[0]?.bodyStart), finalGranule };
}
