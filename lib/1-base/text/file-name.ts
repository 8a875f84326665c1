/** Leaves room for a number and an extension within the 255 bytes that file systems allow. */
const MAX_STEM_BYTES = 200;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A stranger's title as a name that is no path and is legal on every system. Copies from 2 up are numbered. */
export function safeFileName(name: string, copy = 1): string {
  const plain = name
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\:*?"<>|\s]+/gu, ' ')
    .replace(/[. ]+$/, '');
  const extension = /\.[a-z0-9]{1,5}$/i.exec(plain)?.[0] ?? '';
  const whole = plain.slice(0, plain.length - extension.length).replace(/^[. ]+/, '');
  const { read } = new TextEncoder().encodeInto(whole, new Uint8Array(MAX_STEM_BYTES));
  const stem = whole.slice(0, read).replace(/[. ]+$/, '') || 'Untitled';
  return `${WINDOWS_DEVICE.test(stem) ? '_' : ''}${stem}${copy > 1 ? ` (${copy})` : ''}${extension}`;
}
