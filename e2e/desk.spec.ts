import { alert, button, expect, field, newUser, newUsername, release, test, wavFile } from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

/** Gives the page `peak()`: the level of what it is sending to the speakers. Text, as in fixtures/sound.ts. */
const METER = `{
  const { connect } = AudioNode.prototype;
  let meter;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) connect.call(this, (meter ??= new AnalyserNode(this.context)));
    return connect.call(this, target, ...rest);
  };
  window.peak = () => {
    const samples = new Float32Array(2048);
    meter?.getFloatTimeDomainData(samples);
    return Math.max(...samples);
  };
}`;

const clip = (page, name) => page.getByRole('slider', { name: `Position of ${name}` });
const lanes = (page) => page.getByRole('list', { name: 'Lanes' }).getByRole('listitem');

async function drag(page, target, pixels) {
  await target.hover();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + pixels, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

async function openDesk(page, user, seconds) {
  const { track } = await release(user, {
    files: [wavFile({ seconds })],
    title: 'Tide',
    terms: { remixable: true },
  });
  await page.goto(`/remix/${track.id}`);
  await expect(clip(page, 'Tide')).toBeVisible();
}

test('a remix is arranged, survives a reload and lands in the publish form', async ({ page, network }) => {
  const [artist, other] = [await newUser(network), `Bell ${newUsername()}`];
  await release(artist, { files: [wavFile({ seconds: 1 })], title: other, terms: { remixable: true } });
  await openDesk(page, artist, 4);
  const tide = clip(page, 'Tide');
  const second = (await tide.boundingBox()).width / 4;

  await drag(page, tide, 2.03 * second);
  await expect(field(page, 'Position (s)')).toHaveValue('2');
  await page.keyboard.press('Control+z');
  await expect(field(page, 'Position (s)')).toHaveValue('0');
  await drag(page, tide.getByTitle('Trim the end'), -2 * second);
  await drag(page, tide.getByTitle('Loop'), second);
  await drag(page, tide.getByTitle('Fade in'), second / 2);
  await expect(field(page, 'Trim to (s)')).toHaveValue('2');
  await expect(field(page, 'Loop (times)')).toHaveValue('1.5');
  expect(Number(await field(page, 'Fade in (s)').inputValue())).toBeCloseTo(0.5, 1);

  await field(page, 'Add your files').setInputFiles(wavFile({ name: 'voice.wav', seconds: 3, rate: 44100 }));
  await clip(page, 'voice.wav').press('Shift+ArrowRight');
  await field(page, 'Gain (dB)').fill('-6');
  await field(page, 'Length (beats)').fill('8');
  await button(page, 'Add a sound').click();
  await field(page, 'Search sounds').fill(other);
  await page.getByRole('dialog').getByRole('button', { name: other }).click();
  const finish = page.getByRole('region', { name: 'Finish' });
  await expect(finish).toContainText(`0:06 long, made from “Tide” and “${other}”`);
  await button(page, `Mute ${other}`).click();

  await page.reload();
  await expect(lanes(page)).toHaveCount(3);
  await expect(field(page, 'Loop (times)')).toHaveValue('1.5');
  await expect(clip(page, 'voice.wav')).toHaveAttribute('aria-valuenow', '2');
  await expect(field(page, 'Level of voice.wav')).toHaveValue('-6');
  await expect(finish).toContainText('1 lane that you cannot hear');
  await expect(finish).not.toContainText(other);
  await expectFitForPhones(page);

  await button(page, 'Render and publish').click();
  await expect(page.getByTestId('draft')).toHaveAttribute('data-stage', 'ready');
  await expect(page).toHaveURL(/\/publish/);
  expect(Number(await page.getByTestId('draft').getAttribute('data-duration'))).toBe(6);
  await expect(field(page, 'Title')).toHaveValue('Tide (remix)');
});

test('playback follows edits, and what cannot be rendered says why', async ({ page, network }) => {
  await page.addInitScript(METER);
  await openDesk(page, await newUser(network), 2);
  const level = expect.poll(() => page.evaluate('peak()'), { intervals: [100] });
  await field(page, 'Loop (times)').fill('100');
  await button(page, 'Solo Tide').click();
  await page.keyboard.press('Space');
  await expect.poll(async () => Number(await field(page, 'Playhead').inputValue())).toBeGreaterThan(2.1);
  await level.toBeCloseTo(0.25, 2);
  await field(page, 'Gain (dB)').fill('-6');
  await level.toBeCloseTo(0.125, 2);
  await button(page, 'Mute Tide').click();
  await level.toBeCloseTo(0, 3);
  await button(page, 'Stop').click();
  await expect(button(page, 'Solo Tide')).toHaveAttribute('aria-pressed', 'true');

  await button(page, 'Render and publish').click();
  await expect(alert(page)).toContainText('The remix is silent');
  await field(page, 'Add your files').setInputFiles({
    name: 'notes.wav',
    mimeType: 'audio/wav',
    buffer: Buffer.from('Verse one, then the chorus'),
  });
  await expect(alert(lanes(page).last())).toContainText('audio');
  await button(lanes(page).last(), 'Remove').click();
  await expect(lanes(page)).toHaveCount(1);
});
