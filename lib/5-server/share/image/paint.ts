import { createCanvas, loadImage, Path2D, type SKRSContext2D } from '@napi-rs/canvas';
import { waveformBars } from '../../../3-domain/track/waveform';
import { IMAGE_SHAPES, type ImageShape } from '../../../4-features/formats/urls';
import { familiesFor } from './fonts';
import { clamp, wrap } from './lines';

/** The site's dark theme. */
const COLOURS = {
  page: '#141112',
  well: '#2a2526',
  wave: '#5d5555',
  ink: '#f5efe8',
  soft: '#b0a6a1',
  accent: '#ff7591',
};
const MARGIN = 64;
const BARS = 108;
const TITLE_SIZES = [84, 68, 56, 46];
const LEADING = 1.14;
const LAYOUTS = { wide: { cover: 340, gap: 44 }, miniapp: { cover: 440, gap: 56 } };
const LOGO = 'M16 25v-8m0 0c0-4-6-3-6-8m6 8c0-4 6-3 6-8m-6 8V7';

export const coverSize = (shape: ImageShape): number => LAYOUTS[shape].cover;

/** The text and waveform that a link preview shows. */
export type Poster = {
  title: string;
  artist: string;
  /** The small line of facts. */
  caption: string;
  waveform?: string;
  /** The part of the waveform that anyone may hear, in fractions of it. */
  audible: [from: number, to: number];
};

type Box = { x: number; y: number; width: number; height: number };

const oneLine = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ')
    // A tower of combining marks would run over the rest of the picture.
    .replace(/(\p{M}{3})\p{M}+/gu, '$1')
    .trim();

function fillCircle(context: SKRSContext2D, x: number, y: number, radius: number, colour: string): void {
  context.fillStyle = colour;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

function paintLogo(context: SKRSContext2D, x: number, y: number, size: number): void {
  context.save();
  context.translate(x, y);
  context.scale(size / 32, size / 32);
  fillCircle(context, 16, 16, 16, '#c01f48');
  Object.assign(context, { strokeStyle: '#fff', lineWidth: 2.4, lineCap: 'round' }).stroke(new Path2D(LOGO));
  context.restore();
}

/** Stands in for a cover. */
function paintRecord(context: SKRSContext2D, x: number, y: number, size: number): void {
  const [middleX, middleY] = [x + size / 2, y + size / 2];
  context.fillStyle = COLOURS.well;
  context.fillRect(x, y, size, size);
  for (let radius = 0.42; radius > 0.18; radius -= 0.04) {
    fillCircle(context, middleX, middleY, size * radius, '#383233');
    fillCircle(context, middleX, middleY, size * (radius - 0.004), COLOURS.page);
  }
  paintLogo(context, middleX - size * 0.14, middleY - size * 0.14, size * 0.28);
}

async function paintCover(context: SKRSContext2D, cover: Buffer | null, size: number): Promise<void> {
  const image = cover && (await loadImage(cover));
  context.save();
  context.beginPath();
  context.roundRect(MARGIN, MARGIN, size, size, 20);
  context.clip();
  if (image) context.drawImage(image, MARGIN, MARGIN, size, size);
  else paintRecord(context, MARGIN, MARGIN, size);
  context.restore();
}

function paintWords(context: SKRSContext2D, poster: Poster, { x, y, width, height }: Box): void {
  const fits = (line: string): boolean => context.measureText(line).width <= width;
  function write(text: string, size: number, weight: number, colour: string, baseline: number): void {
    context.font = `${weight} ${size}px ${familiesFor(text, 'plain')}`;
    context.fillStyle = colour;
    context.fillText(clamp(wrap(text, fits), 1, fits)[0] ?? '', x, baseline);
  }
  paintLogo(context, x, y, 40);
  context.font = `600 32px ${familiesFor('Stemma', 'display')}`;
  context.fillStyle = COLOURS.ink;
  context.fillText('Stemma', x + 52, y + 31);

  const title = oneLine(poster.title);
  const families = familiesFor(title, 'display');
  const [top, bottom] = [y + 60, y + height - 108];
  const linesAt = (size: number): number => Math.floor((bottom - top) / (size * LEADING));
  function wrapAt(size: number): string[] {
    context.font = `600 ${size}px ${families}`;
    return wrap(title, fits);
  }
  const size =
    TITLE_SIZES.find((tried) => wrapAt(tried).length <= linesAt(tried)) ?? Math.min(...TITLE_SIZES);
  for (const [index, line] of clamp(wrapAt(size), linesAt(size), fits).reverse().entries())
    context.fillText(line, x, bottom - size * (0.2 + index * LEADING));

  write(oneLine(poster.artist), 38, 600, COLOURS.ink, y + height - 56);
  write(oneLine(poster.caption), 28, 400, COLOURS.soft, y + height - 6);
}

function paintWaveform(context: SKRSContext2D, { waveform, audible: [from, to] }: Poster, box: Box): void {
  const step = box.width / (BARS - 0.35);
  for (const [index, level] of waveformBars(waveform, BARS).entries()) {
    const height = Math.max(6, level * box.height);
    context.fillStyle = (index + 1) / BARS > from && index / BARS < to ? COLOURS.accent : COLOURS.wave;
    context.beginPath();
    context.roundRect(box.x + index * step, box.y + (box.height - height) / 2, step * 0.65, height, 3);
    context.fill();
  }
}

/** Renders a link preview as a PNG. `cover` is one of our own encoding, never a stranger's bytes. */
export async function paintPoster(poster: Poster, cover: Buffer | null, shape: ImageShape): Promise<Buffer> {
  const { width, height } = IMAGE_SHAPES[shape];
  const { cover: size, gap } = LAYOUTS[shape];
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = COLOURS.page;
  context.fillRect(0, 0, width, height);
  await paintCover(context, cover, size);
  const [x, y] = [MARGIN + size + 48, MARGIN + size + gap];
  paintWords(context, poster, { x, y: MARGIN, width: width - MARGIN - x, height: size });
  paintWaveform(context, poster, { x: MARGIN, y, width: width - 2 * MARGIN, height: height - MARGIN - y });
  return canvas.encode('png');
}

/** A square JPEG for an artist who has no picture. */
export function paintBlankArtwork(size: number): Promise<Buffer> {
  const canvas = createCanvas(size, size);
  paintRecord(canvas.getContext('2d'), 0, 0, size);
  return canvas.encode('jpeg', 88);
}
