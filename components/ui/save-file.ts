const DOWNLOAD_START_MS = 60_000;

/** Hands the browser a download. The bytes are a stranger's, so they never get a type that could run here. */
export function saveFile(content: Blob | string, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
}
