import fc from 'fast-check';
import { bases } from 'multiformats/basics';
import { CID } from 'multiformats/cid';
import { expect, test } from 'vitest';
import { parseCid } from './parse-cid';

const V1 = 'bafybeiggzq4ryi7hscq5hzvzcnk4urnxt3asp37dhgvnjilf7exskximla';
const spelled = (base) => CID.parse(V1).toString(bases[base]);
const V0 = CID.parse(V1).toV0().toString();

test.each([
  V1,
  V1.toUpperCase(),
  `B${V1.slice(1)}`,
  ...['base36', 'base36upper', 'base58btc', 'base16', 'base64', 'base64url'].map(spelled),
  ` “${V1.slice(0, 30)}\n${V1.slice(30)}\u200b” `,
  `ipfs://${V1}`,
  `IPFS://${V1.toUpperCase()}/`,
  `ipfs://ipfs/${V1}`,
  `/ipfs/${V1}`,
  `https://gateway.example/ipfs/${V1}?filename=a/b.wav#t=3`,
  `https://${spelled('base36')}.ipfs.gateway.example/`,
])('%s is read', (text) => {
  expect(parseCid(text).value).toMatchObject({ cid: V1, version0: false, hasPath: false });
});

test('a CIDv0 and a path are noticed', () => {
  expect(parseCid(`https://gateway.example/ipfs/${V0}/song.wav`).value).toMatchObject({
    cid: V1,
    version0: true,
    hasPath: true,
  });
});

test('the chain is asked for the common spellings whichever was typed, and for a rare one when it is', () => {
  const common = [V1, V1.toUpperCase(), spelled('base36'), spelled('base58btc'), spelled('base16'), V0];
  for (const text of common) expect(parseCid(text).value.spellings).toEqual(common);
  expect(parseCid(spelled('base64')).value.spellings).toEqual([...common, spelled('base64')]);
});

test.each([
  ['  ', /Paste a CID/],
  [V1.slice(0, -4), /part of it is missing/],
  [V0.toUpperCase(), /Capitals matter/],
  [`https://gateway.example/ipns/${spelled('base36')}`, /IPNS name/],
  [`https://${spelled('base36')}.ipns.gateway.example`, /IPNS name/],
  [`lens://${'a'.repeat(64)}`, /Grove address/],
])('%s is refused with its cause', (text, message) => expect(parseCid(text).message).toMatch(message));

test('any other text gets a sentence', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
    expect(parseCid(text).message).toMatch(/\.$/);
  });
  fc.assert(property, { seed: 7053 });
});
