/** Synthetic sound, and WAV and ID3 files built from it. */

export function tone(hertz, seconds, rate = 44100, level = 0.5) {
  return new Float32Array(Math.round(seconds * rate)).map(
    (_, i) => level * Math.sin((2 * Math.PI * hertz * i) / rate),
  );
}

export function noise(length, level = 0.3, seed = 1) {
  let state = seed;
  return new Float32Array(length).map(() => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x6d2b79f5;
    return (level * (state | 0)) / 2 ** 31;
  });
}

/** Drums and a I–IV–V–I progression. `root` is in semitones above C. */
export function song({ seconds, bpm = 120, root = 0, minor = false, rate = 44100 }) {
  const hiss = noise(Math.round(seconds * rate), 1);
  const beat = 60 / bpm;
  const chords = [0, 5, 7, 0].map((degree) =>
    [-12, 0, minor ? 3 : 4, 7].map((step) => 2 * Math.PI * 130.81 * 2 ** ((root + degree + step) / 12)),
  );
  return hiss.map((grain, i) => {
    const time = i / rate;
    const inBeat = time % beat;
    const beats = Math.floor(time / beat);
    let sum = 0.3 * Math.sin(2 * Math.PI * 60 * inBeat) * Math.exp(-30 * inBeat);
    sum +=
      0.2 * grain * (beats % 2) * Math.exp(-25 * inBeat) + 0.05 * grain * Math.exp(-80 * (time % (beat / 2)));
    for (const omega of chords[(beats >> 2) % 4]) sum += 0.07 * Math.sin(omega * time);
    return sum;
  });
}

export function wavHeader({ channels, rate, dataBytes, bits = 32, tag = 3 }) {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(Math.min(0xffffffff, 36 + dataBytes), 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(tag, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE((rate * channels * bits) / 8, 28);
  header.writeUInt16LE((channels * bits) / 8, 32);
  header.writeUInt16LE(bits, 34);
  header.writeUInt32LE(dataBytes, 40);
  return header;
}

/** A 32-bit float WAV. */
export function wav(channels, rate = 44100) {
  const count = channels.length;
  const data = new Float32Array(count * channels[0].length).map(
    (_, i) => channels[i % count][Math.floor(i / count)],
  );
  return Buffer.concat([
    wavHeader({ channels: count, rate, dataBytes: data.byteLength }),
    Buffer.from(data.buffer),
  ]);
}

/** An ID3v2.3 tag whose frames all claim to be Latin-1. */
export function id3(frames) {
  const body = Buffer.concat(
    Object.entries(frames).map(([id, value]) => {
      const text = typeof value === 'string' ? Buffer.from(value, 'latin1') : value;
      const header = Buffer.alloc(11);
      header.write(id);
      header.writeUInt32BE(text.length + 1, 4);
      return Buffer.concat([header, text]);
    }),
  );
  const size = [21, 14, 7, 0].map((shift) => (body.length >> shift) & 0x7f);
  return Buffer.concat([Buffer.from('ID3\x03\0\0'), Buffer.from(size), body]);
}

export function rms(samples) {
  return Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
}

/** How far the difference lies below `expected`, in dB. */
export function snr(expected, actual) {
  return 20 * Math.log10(rms(expected) / rms(expected.map((x, i) => x - actual[i])));
}
