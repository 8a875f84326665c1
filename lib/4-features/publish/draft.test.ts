import { expect, test } from 'vitest';
import { hasUploadedInTheClear } from './draft';

const track = {
  prepared: { master: { cid: 'master' }, stream: { cid: 'stream' } },
  stems: [{ info: { cid: 'drums' } }, {}],
};

test.each([
  ['a master on Grove', 'master/0', false, true],
  ['a master on IPFS', 'master/whole', false, true],
  ['a stem on Grove', 'drums/0', false, true],
  ['a stem on IPFS', 'drums/whole', false, true],
  ['the stream of a track that only members may hear', 'stream', true, true],
  ['the stream of a track that anyone may hear', 'stream', false, false],
  ['an encrypted file', 'YWdlLWhlYWQ/whole', true, false],
])('%s, stored by an earlier try', (_, key, gatesListening, warns) => {
  const draft = { tracks: [track], publishing: { uploads: { [key]: 'ipfs://stored' } } };
  expect(hasUploadedInTheClear(draft, gatesListening)).toBe(warns);
});
