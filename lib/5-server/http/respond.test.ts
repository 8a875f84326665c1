import { expect, onTestFinished, test, vi } from 'vitest';
import { fetchTrack } from '../../3-domain/track/read';
import { startServer } from '../../testing/loopback';
import { originOf } from './origin';
import { attachment, withErrorResponse } from './respond';

test('a title can only ever be a file name', () => {
  const header = attachment('../Ночь"\r\nSet-Cookie: a=b', 'wav');
  expect(new Headers({ header }).get('header')).toMatch(
    /^attachment; filename="____ Set-Cookie {2}a=b\.wav"; filename\*=UTF-8''%D0%9D[\w%-]+\.wav$/,
  );
  expect(attachment('...', 'wav')).toContain('"track.wav"');
});

test('behind a proxy, the origin is the one the caller used', () => {
  const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'music.example, inner' };
  expect(originOf(new Request('http://127.0.0.1:3000/', { headers }))).toBe('https://music.example');
});

test('a 502 is logged once, with the cause that its answer leaves out', async () => {
  const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => written.mockRestore());
  const lens = await startServer(() => {});
  lens.stop();
  const failing = fetchTrack({ name: 'local', lensApiUrl: lens.url }, '1');
  const answers = await Promise.all([withErrorResponse(() => failing), withErrorResponse(() => failing)]);
  expect(answers.map(({ status }) => status)).toEqual([502, 502]);
  expect(await answers[0].text()).not.toContain('ECONNREFUSED');
  expect(written.mock.calls.map(([line]) => JSON.parse(line))).toMatchObject([
    { level: 'warn', message: expect.stringMatching(/^Lens did not answer.*ECONNREFUSED/) },
  ]);
});
