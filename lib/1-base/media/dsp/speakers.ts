/** Where a channel is meant to be heard. `S` is a single rear or overhead centre. */
export type Speaker = 'L' | 'R' | 'C' | 'LFE' | 'Ls' | 'Rs' | 'S';

const STEREO: Speaker[] = ['L', 'R'];

/** Each family's order for three to eight channels. */
const ORDERS: Record<'wav' | 'vorbis' | 'alac', Speaker[][]> = {
  wav: [
    ['L', 'R', 'C'],
    ['L', 'R', 'Ls', 'Rs'],
    ['L', 'R', 'C', 'Ls', 'Rs'],
    ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'],
    ['L', 'R', 'C', 'LFE', 'S', 'Ls', 'Rs'],
    ['L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'Ls', 'Rs'],
  ],
  vorbis: [
    ['L', 'C', 'R'],
    ['L', 'R', 'Ls', 'Rs'],
    ['L', 'C', 'R', 'Ls', 'Rs'],
    ['L', 'C', 'R', 'Ls', 'Rs', 'LFE'],
    ['L', 'C', 'R', 'Ls', 'Rs', 'S', 'LFE'],
    ['L', 'C', 'R', 'Ls', 'Rs', 'Ls', 'Rs', 'LFE'],
  ],
  alac: [
    ['C', 'L', 'R'],
    ['C', 'L', 'R', 'S'],
    ['C', 'L', 'R', 'Ls', 'Rs'],
    ['C', 'L', 'R', 'Ls', 'Rs', 'LFE'],
    ['C', 'L', 'R', 'Ls', 'Rs', 'S', 'LFE'],
    ['C', 'L', 'R', 'L', 'R', 'Ls', 'Rs', 'LFE'],
  ],
};

/** The bits of a WAVE_FORMAT_EXTENSIBLE channel mask, lowest first. */
// biome-ignore format: ear level, then overhead
const MASK_BITS: Speaker[] = [
  'L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'L', 'R', 'S', 'Ls', 'Rs',
  'S', 'Ls', 'S', 'Rs', 'Ls', 'S', 'Rs',
];

/** The speaker of each channel, in a format's default channel order. */
export function speakersOf(order: keyof typeof ORDERS, channels: number): Speaker[] {
  if (channels === 1) return ['C'];
  // Past 7.1 there is no convention, and multitrack recorders write pairs.
  return ORDERS[order][channels - 3] ?? Array.from({ length: channels }, (_, i) => STEREO[i % 2] ?? 'C');
}

/**
 * The speakers that a WAV channel mask names.
 * Undefined when the mask does not fit. Mono and stereo are taken as such, whichever stem they were.
 */
export function speakersOfMask(mask: number, channels: number): Speaker[] | undefined {
  const speakers = MASK_BITS.filter((_, bit) => mask & (1 << bit));
  return channels > 2 && speakers.length === channels ? speakers : undefined;
}

export function layoutName(speakers: Speaker[]): string {
  if (speakers.length <= 2) return speakers.length === 1 ? 'mono' : 'stereo';
  return speakers.includes('LFE') ? `${speakers.length - 1}.1` : `${speakers.length} channels`;
}
