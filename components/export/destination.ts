import { saveFile } from '../ui/save-file';

/** Above this, a zip should not wait in the browser's own storage until it is whole. */
const LARGE_BYTES = 500_000_000;

type Picker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

/** Writes the zip to where the artist chose. */
export type Save = (zip: ReadableStream<Uint8Array>, signal: AbortSignal) => Promise<void>;

/**
 * Chooses where an export is saved.
 * A large zip goes straight to a file of the artist's choosing, where the browser offers that. Any other
 * becomes a download once it is whole. Call it within the click, which the picker requires.
 */
export async function chooseDestination(name: string, bytes: number): Promise<Save> {
  const browser = window as { showSaveFilePicker?: Picker };
  if (bytes > LARGE_BYTES && browser.showSaveFilePicker) {
    const file = await browser.showSaveFilePicker({ suggestedName: name });
    return async (zip, signal) => zip.pipeTo(await file.createWritable(), { signal });
  }
  return async (zip, signal) =>
    saveFile(await new Response(zip.pipeThrough(new TransformStream(), { signal })).blob(), name);
}
