import { afterAll, expect, test } from 'vitest';
import { openIntakePage } from './testing/browser';
import { snr, tone, wav } from './testing/signals';

/** Chromium's Media Source path drops the MP3 decoder's share of `leadSamples` by itself. */
const DECODER_DELAY = 529;

const site = await openIntakePage();
afterAll(() => site.close());

/** Prepares the tracks, plays them from one SourceBuffer, and records what comes out. */
async function playInARow({ urls, rate, decoderDelay }) {
  const audio = new Audio();
  const source = new MediaSource();
  const once = (target, event) =>
    new Promise((resolve) => target.addEventListener(event, resolve, { once: true }));
  audio.src = URL.createObjectURL(source);
  await once(source, 'sourceopen');
  const buffer = source.addSourceBuffer('audio/mpeg');
  let start = 0;
  for (const url of urls) {
    const { stream } = await media.prepareAudio(await media.file(url));
    buffer.appendWindowEnd = start + stream.samples / rate;
    buffer.appendWindowStart = start;
    buffer.timestampOffset = start - (stream.leadSamples - decoderDelay) / rate;
    buffer.appendBuffer(await stream.blob.arrayBuffer());
    await once(buffer, 'updateend');
    start = buffer.appendWindowEnd;
  }
  source.endOfStream();

  const context = new AudioContext({ sampleRate: rate, latencyHint: 'playback' });
  const tap = `registerProcessor('tap', class extends AudioWorkletProcessor {
    process([[left]]) { if (left) this.port.postMessage(left); return true; }
  })`;
  await context.audioWorklet.addModule(URL.createObjectURL(new Blob([tap], { type: 'text/javascript' })));
  const recorder = new AudioWorkletNode(context, 'tap');
  const heard = [];
  recorder.port.onmessage = ({ data }) => heard.push(...data);
  context.createMediaElementSource(audio).connect(recorder).connect(context.destination);
  await audio.play();
  await once(audio, 'ended');
  await context.close();
  return heard;
}

// Playback is in real time, so a busy machine can drop a buffer.
test.each([44100, 48000])('two tracks cut from one tone play as one at %d Hz', { retry: 2 }, async (rate) => {
  const whole = tone(311, 1.6, rate);
  const cut = 35_353;
  const urls = [whole.subarray(0, cut), whole.subarray(cut)].map((part) =>
    site.serve(wav([part, part], rate)),
  );
  const heard = Float32Array.from(
    await site.page.evaluate(playInARow, { urls, rate, decoderDelay: DECODER_DELAY }),
  );

  const onset = (samples) => samples.findIndex((x) => x > 0.25);
  const aligned = heard.subarray(onset(heard) - onset(whole));
  const around = (samples) => samples.subarray(cut - 1000, cut + 1000);
  expect(snr(around(whole), around(aligned))).toBeGreaterThan(20);
});
