import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wavHeader } from '../../1-base/media/testing/signals';
import { wavFile } from '../../testing/audio';
import { MAX_SECONDS, newLane, sourceKey } from './arrangement';
import { renderWav } from './render';

const RATE = 48_000;
/** Two steps of a 24-bit sample. */
const TOLERANCE = 2 ** -22;

function floatWav([left, right]) {
  const data = new Float32Array(left.flatMap((sample, at) => [sample, right[at]]));
  const header = wavHeader({ channels: 2, rate: RATE, dataBytes: data.byteLength, bits: 32, tag: 3 });
  return new Blob([header, data]);
}

const sourceOf = (index) => ({ file: { id: String(index), name: `Sound ${index}` } });
const lane = (change = {}, index = 0) => ({ ...newLane(sourceOf(index)), ...change });
const steady = (level, samples) => [Array(samples).fill(level), Array(samples).fill(level)];

/** Renders, and reads the WAV back without the app's decoder. A sound is a blob or its two sides. */
async function render(lanes, sounds) {
  const files = new Map(
    sounds.map((sound, index) => [
      sourceKey(sourceOf(index)),
      sound instanceof Blob ? sound : floatWav(sound),
    ]),
  );
  const wav = await renderWav({ arrangement: { bpm: 120, lanes }, files });
  const bytes = Buffer.from(await wav.arrayBuffer());
  const dataBytes = bytes.length - 44;
  expect(bytes.subarray(0, 44)).toEqual(
    Buffer.from(wavHeader({ channels: 2, rate: RATE, dataBytes, bits: 24, tag: 1 })),
  );
  return [0, 3].map((side) =>
    Array.from({ length: dataBytes / 6 }, (_, at) => bytes.readIntLE(44 + at * 6 + side, 3) / 0x7fffff),
  );
}

/** The mix as docs/contributors/audio.md describes it, one output sample at a time. Times are whole samples. */
function expectedMix(plans, sounds) {
  const heard = plans.filter(({ muted, solo }) => !muted && (solo || plans.every((plan) => !plan.solo)));
  const lengthOf = ({ part, halves }) => (part * halves) / 2;
  const sampleOf = (plan, side, time) => {
    const [at, length] = [time - plan.start, lengthOf(plan)];
    if (at < 0 || at >= length) return 0;
    const squeeze = Math.min(1, length / (plan.fadeIn + plan.fadeOut));
    const [fadeIn, fadeOut] = [plan.fadeIn * squeeze, plan.fadeOut * squeeze];
    const fade = at < fadeIn ? at / fadeIn : length - at < fadeOut ? (length - at) / fadeOut : 1;
    const away = Math.max(0, side === 0 ? plan.pan : -plan.pan);
    const source = sounds[plan.sound][side][plan.from + (at % plan.part)] ?? 0;
    return source * fade * Math.cos((away * Math.PI) / 2) * 10 ** (plan.gainDb / 20);
  };
  const length = Math.max(0, ...heard.map((plan) => plan.start + lengthOf(plan)));
  const mix = [0, 1].map((side) =>
    Array.from({ length }, (_, time) => heard.reduce((sum, plan) => sum + sampleOf(plan, side, time), 0)),
  );
  const peak = Math.max(0, ...mix.flat().map(Math.abs));
  return { peak, mix: mix.map((side) => side.map((sample) => sample / Math.max(1, peak))) };
}

const noise = (seed) =>
  fc.sample(fc.integer({ min: -900, max: 900 }), { seed, numRuns: 300 }).map((n) => n / 1024);
const rarely = fc.nat(4).map((n) => n === 4);

test('every rendered sample is what the arrangement says', async () => {
  const sounds = [0, 2, 4].map((seed) => [noise(seed), noise(seed + 1)]);
  const plan = fc.record({
    sound: fc.nat(2),
    start: fc.nat(500),
    from: fc.nat(200),
    // May reach past the sound's end.
    part: fc.integer({ min: 1, max: 200 }).map((n) => n * 2),
    halves: fc.integer({ min: 2, max: 9 }),
    fadeIn: fc.nat(400),
    fadeOut: fc.nat(400),
    gainDb: fc.integer({ min: -48, max: 12 }),
    pan: fc.integer({ min: -4, max: 4 }).map((n) => n / 4),
    muted: rarely,
    solo: rarely,
  });
  const property = fc.asyncProperty(fc.array(plan, { minLength: 1, maxLength: 6 }), async (plans) => {
    const lanes = plans.map(({ sound, start, from, part, halves, fadeIn, fadeOut, ...levels }) =>
      lane(
        {
          ...levels,
          start: start / RATE,
          trimStart: from / RATE,
          trimEnd: (from + part) / RATE,
          repeats: halves / 2,
          fadeIn: fadeIn / RATE,
          fadeOut: fadeOut / RATE,
        },
        sound,
      ),
    );
    const { mix, peak } = expectedMix(plans, sounds);
    if (peak === 0)
      return expect(render(lanes, sounds))
        .rejects.toThrow('silent')
        .then(() => true);
    const rendered = await render(lanes, sounds);
    expect(rendered[0].length).toBe(mix[0].length);
    const samples = rendered.flat();
    expect(mix.flat().findIndex((sample, at) => Math.abs(sample - samples[at]) > TOLERANCE)).toBe(-1);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test('a lane with every setting gives the samples worked out on paper', async () => {
  const ramp = [0.1, 0.2, 0.3, 0.4, 0.5];
  const times = {
    start: 2 / RATE,
    trimStart: 1 / RATE,
    trimEnd: 4 / RATE,
    fadeIn: 2 / RATE,
    fadeOut: 2 / RATE,
  };
  const [left, right] = await render(
    [lane({ ...times, repeats: 2, gainDb: 20 * Math.log10(2), pan: 1 })],
    [[ramp, ramp]],
  );
  expect(left).toEqual(Array(8).fill(0));
  expect(right).toEqual([0, 0, 0, 0.3, 0.8, 0.4, 0.6, 0.4].map((sample) => expect.closeTo(sample, 6)));
});

test('a one-shot looped on a beat that is no whole number of samples stays on the grid', async () => {
  const beat = 60 / 973;
  const [left] = await render([lane({ trimEnd: beat, repeats: 100 })], [steady(0.5, 1)]);
  expect(left.flatMap((sample, at) => (sample ? at : []))).toEqual(
    Array.from({ length: 100 }, (_, pass) => Math.round(pass * beat * RATE)),
  );
});

test('a mix that would clip is turned down as a whole', async () => {
  const [left] = await render([lane(), lane({ start: 1 / RATE })], [steady(0.75, 2)]);
  expect(left).toEqual([0.5, 1, 0.5].map((sample) => expect.closeTo(sample, 6)));
});

test('a sound at another sample rate keeps its pitch and length', async () => {
  const [left] = await render([lane()], [new Blob([wavFile({ seconds: 1, rate: 44_100 }).buffer])]);
  expect(left).toHaveLength(RATE);
  for (const at of [1000, 20_011, 47_000])
    expect(left[at]).toBeCloseTo(0.25 * Math.sin((2 * Math.PI * 440 * at) / RATE), 3);
});

test.each([
  ['no lanes', [], steady(0.5, 9), /silent/],
  ['a lane that is both muted and soloed', [lane({ muted: true, solo: true })], steady(0.5, 9), /silent/],
  ['a lane past the limit', [lane({ start: MAX_SECONDS })], steady(0.5, 9), /“Sound 0” runs past/],
  ['a lane without its file', [lane({}, 1)], steady(0.5, 9), /has no sound/],
  ['a file that is not audio', [lane()], new Blob(['Verse one, then the chorus']), /audio/],
])('%s is refused', (_, lanes, sound, message) => expect(render(lanes, [sound])).rejects.toThrow(message));
