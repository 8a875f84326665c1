import { expect, test } from 'vitest';
import { rms, snr, tone } from '../testing/signals';
import { Resampler } from './resampler';

function resample(samples, from, to, blockLength = 4099) {
  const resampler = new Resampler(from, to);
  const out = [];
  for (let at = 0; at < samples.length; at += blockLength) {
    const block = samples.subarray(at, at + blockLength);
    out.push(...resampler.push([block, block])[0]);
  }
  return Float32Array.from([...out, ...resampler.flush()[0]]);
}

const middle = (samples) => samples.subarray(2000, -2000);

test.each([
  [8000, 48000, 3400],
  [22050, 44100, 9000],
  [37800, 48000, 15000],
  [88200, 44100, 19000],
  [192000, 48000, 19000],
])('%d to %d Hz keeps %d Hz pure and in place', (from, to, hertz) => {
  const out = resample(tone(hertz, 0.5, from), from, to);
  expect(out.length).toBe(to / 2);
  expect(snr(middle(tone(hertz, 0.5, to)), middle(out))).toBeGreaterThan(80);
});

test.each([
  [96000, 48000, 30000],
  [88200, 44100, 25000],
  [192000, 48000, 90000],
])('%d to %d Hz does not fold %d Hz into hearing', (from, to, hertz) =>
  expect(rms(middle(resample(tone(hertz, 0.5, from), from, to)))).toBeLessThan(3e-5),
);

test('the size of the blocks makes no difference', () => {
  const samples = tone(1000, 0.05, 96000);
  expect(resample(samples, 96000, 48000, 1)).toEqual(resample(samples, 96000, 48000));
});
