import { base36 } from 'multiformats/bases/base36';
import { CID } from 'multiformats/cid';
import { commitClaims } from '../lib/4-features/provenance/commit';
import { button, expect, field, newUser, release, test, wavFile } from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

const commits = (page) => page.getByRole('list', { name: 'Commits, oldest first' }).getByRole('listitem');

test('a file is hashed in the browser, and its commits and track are found', async ({ page, network }) => {
  const [artist, copier] = await Promise.all([newUser(network), newUser(network)]);
  const file = wavFile({ seconds: 2 });
  const { track, path } = await release(artist, { files: [file], title: 'First light' });
  const { cid } = track.extras.master;
  await commitClaims(
    copier,
    Array.from({ length: 21 }, (_, index) => ({
      assetCid: cid,
      metadataCid: `claim ${index}`,
      metadataUri: '',
    })),
  );

  // Not by way of the home page, whose feed asks for more as the footer scrolls into view.
  await page.goto('/verify', { waitUntil: 'networkidle' });
  await expect(page.getByRole('link', { name: 'Verify a file' })).toHaveAttribute('href', '/verify');
  const methods = new Set();
  page.on('request', (request) => methods.add(request.method()));
  await field(page, 'Choose a file').setInputFiles(file);

  await expect(page.getByRole('heading', { name: '22 commits' })).toBeVisible();
  expect([...methods]).toEqual(['GET']);
  await expect(field(page, 'CID or IPFS link')).toHaveValue(cid);
  await expect(commits(page).first()).toContainText(new RegExp(`@${artist.username}.*UTC.*Transaction 0x`));
  await expect(page.getByRole('link', { name: 'First light' })).toHaveAttribute('href', path);
  await expectFitForPhones(page);
  await page.getByRole('link', { name: 'Later' }).click();
  await expect(commits(page)).toContainText([`21@${copier.username}`, `22@${copier.username}`]);

  await field(page, 'CID or IPFS link').fill(`https://gateway.example/ipfs/${CID.parse(cid).toV0()}`);
  await button(page, 'Verify').click();
  await expect(page.getByText('You gave a version 0 CID')).toBeVisible();
  await expect(commits(page)).toHaveCount(20);

  const inBase36 = CID.parse(cid).toString(base36);
  await commitClaims(copier, [{ assetCid: inBase36, metadataCid: 'from another tool', metadataUri: '' }]);
  await button(page, 'Verify').click();
  await expect(page.getByRole('heading', { name: '23 commits' })).toBeVisible();
});

test('text that is no CID, and a file that nobody committed, each get an explanation', async ({ page }) => {
  await page.goto('/verify?cid=bafybeig');
  await expect(field(page, 'CID or IPFS link')).toHaveAccessibleDescription(/not a CID/);
  await expect(page.getByRole('region', { name: 'It does not prove' })).toContainText('Who made the music');

  await page.waitForLoadState('networkidle');
  await field(page, 'Choose a file').setInputFiles({
    name: 'note.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('hello world'),
  });
  await expect(page.getByRole('region', { name: 'CID' })).toContainText(
    'bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e',
  );
  await expect(page.getByText('Nobody has committed this file')).toBeVisible();
});
