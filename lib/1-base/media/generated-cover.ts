/** Record-sleeve designs in the manner of screen prints: one motif in one palette, on a unit square. */

type Palette = [ground: string, first: string, second: string, third: string, fourth: string];

type Studio = {
  pen: OffscreenCanvasRenderingContext2D;
  ground: string;
  /** The palette's inks, which run from the strongest contrast with the ground to the weakest, and repeat. */
  ink(index: number): string;
  between(low: number, high: number): number;
  whole(low: number, high: number): number;
};

const TURN = 2 * Math.PI;

const PALETTES: Palette[] = [
  ['#f1e7d3', '#1d2a44', '#c8402d', '#e88a2f', '#eec35c'],
  ['#14161f', '#f6e9cf', '#f4b44b', '#e8613c', '#8d2f4e'],
  ['#0f3138', '#f3ead3', '#f0b95b', '#5fb3a1', '#1f6f6b'],
  ['#f4d9cd', '#27203d', '#7a2f5b', '#e0525a', '#f29a76'],
  ['#1a2263', '#f7efe0', '#ffb8a1', '#f2595f', '#4356c9'],
  ['#e7e4d6', '#17261f', '#2f5d46', '#8a9a4f', '#dba63f'],
  ['#d9482b', '#fbeed6', '#f7c063', '#22192b', '#8e2424'],
  ['#eab83f', '#1c1a1b', '#1f4f66', '#c4432b', '#faefd6'],
  ['#21142f', '#fbe3ec', '#f58fb0', '#a45ad0', '#4f3391'],
  ['#dbe6e8', '#10263b', '#1f5f8b', '#ef6a43', '#7fb2c9'],
  ['#191a18', '#eeeadb', '#c9d65a', '#5f9672', '#33504a'],
  ['#3b1a1c', '#f5e2c4', '#e6a35a', '#c25b37', '#7d3129'],
];

function disc({ pen }: Studio, colour: string, x: number, y: number, radius: number): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, TURN);
  pen.fill();
}

/** Traces a curve from the left edge to the right, and closes it below the sleeve. */
function contour({ pen }: Studio, heightAt: (x: number) => number): void {
  pen.beginPath();
  for (let step = -2; step <= 242; step++) pen.lineTo(step / 240, heightAt(step / 240));
  pen.lineTo(1.1, 1.1);
  pen.lineTo(-0.1, 1.1);
}

function swell({ between }: Studio, cycles: number): (x: number) => number {
  const parts = [1, 2.1, 3.7].map((ratio) => ({ ratio, phase: between(0, TURN) }));
  return (x) =>
    parts.reduce(
      (sum, { ratio, phase }) => sum + Math.sin(x * TURN * cycles * ratio + phase) / ratio ** 1.5,
      0,
    );
}

function hills(studio: Studio): void {
  const { pen, ink, between } = studio;
  disc(studio, ink(1), between(0.25, 0.75), between(0.26, 0.4), between(0.13, 0.22));
  for (let layer = 0; layer < 4; layer++) {
    const wave = swell(studio, between(0.5, 0.9));
    contour(studio, (x) => 0.52 + 0.12 * layer + 0.05 * wave(x));
    pen.fillStyle = ink(3 - layer);
    pen.fill();
  }
}

function ridges(studio: Studio): void {
  const { pen, ground, ink, between, whole } = studio;
  const lines = whole(18, 28);
  const [centre, drift] = [between(0.35, 0.65), between(-0.4, 0.4)];
  disc(studio, ink(2), 1 - centre, 0.27, between(0.12, 0.17));
  pen.lineWidth = 0.005;
  for (let line = 0; line < lines; line++) {
    const depth = line / (lines - 1);
    const wave = swell(studio, 2.6);
    const bell = (x: number): number => Math.exp(-(((x - centre - drift * (depth - 0.5)) / 0.2) ** 2));
    contour(studio, (x) => 0.36 + 0.56 * depth - bell(x) * (0.09 + 0.04 * wave(x)));
    pen.fillStyle = ground;
    pen.strokeStyle = ink(0);
    pen.fill();
    pen.stroke();
  }
}

function tiles(studio: Studio): void {
  const { pen, ground, ink, whole } = studio;
  const count = whole(3, 4);
  const colour = (index: number): string => (index % 5 === 4 ? ground : ink(index % 5));
  for (let cell = 0; cell < count * count; cell++) {
    const back = whole(0, 4);
    const front = colour(back + whole(1, 4));
    pen.save();
    pen.scale(1 / count, 1 / count);
    pen.translate((cell % count) + 0.5, Math.floor(cell / count) + 0.5);
    pen.rotate((whole(0, 3) * TURN) / 4);
    pen.beginPath();
    pen.rect(-0.5, -0.5, 1, 1);
    pen.clip();
    pen.fillStyle = colour(back);
    pen.fill();
    const shape = whole(0, 4);
    if (shape < 3) disc(studio, front, -0.5, -0.5, 1);
    else disc(studio, front, 0, shape === 3 ? 0.5 : 0, shape === 3 ? 0.5 : 0.34);
    pen.restore();
  }
}

function record(studio: Studio): void {
  const { pen, ground, ink, between } = studio;
  const [x, y, radius] = [between(0.38, 0.62), between(0.38, 0.62), between(0.36, 0.52)];
  pen.fillStyle = ink(3);
  pen.fillRect(0, between(0.45, 0.7), 1, 1);
  disc(studio, ink(0), x, y, radius);
  pen.strokeStyle = ground;
  pen.lineWidth = 0.003;
  for (let groove = 0.42; groove < 0.96; groove += 0.035) {
    const start = between(0, TURN);
    pen.beginPath();
    pen.arc(x, y, radius * groove, start, start + between(0.3, 0.9) * TURN);
    pen.stroke();
  }
  disc(studio, ink(2), x, y, radius * 0.33);
  disc(studio, ground, x, y, radius * 0.035);
}

function halftone(studio: Studio): void {
  const { ink, between, whole } = studio;
  const count = whole(18, 28);
  const [x, y, rings] = [between(0.2, 0.8), between(0.2, 0.8), between(1.2, 2.6)];
  disc(studio, ink(2), 1 - x, 1 - y, between(0.24, 0.34));
  for (let cell = 0; cell < count * count; cell++) {
    const [dotX, dotY] = [((cell % count) + 0.5) / count, (Math.floor(cell / count) + 0.5) / count];
    const distance = Math.hypot(dotX - x, dotY - y);
    const weight = (0.55 + 0.45 * Math.cos(distance * rings * TURN)) * Math.max(0.1, 1 - 0.7 * distance);
    disc(studio, ink(0), dotX, dotY, (0.5 * weight) / count);
  }
}

function ribbon({ pen, ink, between, whole }: Studio): void {
  pen.translate(0.5, 0.5);
  pen.rotate((whole(0, 7) * TURN) / 8);
  const [band, inner, y] = [between(0.06, 0.085), between(0.03, 0.1), between(-0.08, 0.12)];
  const hairpin = whole(0, 1) === 1;
  const x = hairpin ? 0 : between(0.1, 0.2);
  pen.lineWidth = band + 0.002;
  for (let stripe = 0; stripe < 4; stripe++) {
    const radius = inner + band * (stripe + 0.5);
    pen.beginPath();
    pen.moveTo(x - radius, 1);
    pen.arc(x, y, radius, TURN / 2, hairpin ? TURN : 0.75 * TURN);
    if (hairpin) pen.lineTo(x + radius, 1);
    else pen.lineTo(1, y - radius);
    pen.strokeStyle = ink(stripe);
    pen.stroke();
  }
}

function eclipse(studio: Studio): void {
  const { ground, ink, between, whole } = studio;
  const [angle, count, radius] = [between(0, TURN), whole(5, 9), between(0.38, 0.62)];
  for (let ring = 0; ring < count; ring++) {
    const shift = (0.6 * radius * ring) / count;
    const colour = ring % 5 === 4 ? ground : ink(3 - (ring % 5));
    disc(
      studio,
      colour,
      0.5 + shift * Math.cos(angle),
      0.5 + shift * Math.sin(angle),
      radius * (1 - ring / count),
    );
  }
}

function levels(studio: Studio): void {
  const { pen, ink, between, whole } = studio;
  const count = whole(7, 13);
  const [reach, sway] = [swell(studio, between(0.8, 1.6)), swell(studio, 0.6)];
  pen.lineCap = 'round';
  pen.lineWidth = 0.56 / count;
  for (let bar = 0; bar < count; bar++) {
    const x = 0.1 + (0.8 * (bar + 0.5)) / count;
    const [middle, half] = [0.5 + 0.05 * sway(x), 0.17 + 0.1 * reach(x)];
    pen.beginPath();
    pen.moveTo(x, middle - half);
    pen.lineTo(x, middle + half);
    pen.strokeStyle = ink(Math.floor((4 * bar) / count));
    pen.stroke();
  }
}

const MOTIFS = [hills, ridges, tiles, record, halftone, ribbon, eclipse, levels];

/** Numbers in [0, 1) that depend only on the seed: a counter, started from its hash, and scrambled. */
export function randomFrom(seed: string): () => number {
  let counter = 0;
  for (const character of seed)
    counter = Math.imul(counter ^ (character.codePointAt(0) ?? 0), 0x0100_0193) + 1;
  return () => {
    counter = (counter + 0x9e37_79b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85eb_ca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2_ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function paintGeneratedCover(
  pen: OffscreenCanvasRenderingContext2D,
  side: number,
  seed: string,
): void {
  const random = randomFrom(seed);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const whole = (low: number, high: number): number => Math.floor(between(low, high + 1));
  const [ground = '#000', ...inks] = PALETTES[whole(0, PALETTES.length - 1)] ?? [];
  pen.scale(side, side);
  pen.fillStyle = ground;
  pen.fillRect(0, 0, 1, 1);
  const ink = (index: number): string => inks[index % inks.length] ?? ground;
  MOTIFS[whole(0, MOTIFS.length - 1)]?.({ pen, ground, ink, between, whole });
}
