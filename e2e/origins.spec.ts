import { chromiumOptions } from '../cli/chromium';
import { cidOf } from '../lib/1-base/media/cid';
import {
  button,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  player,
  pressPlay,
  publishAndLand,
  test,
  wavFile,
} from './fixtures';

// `studio.test` stands for an address on a LAN. No other name resolves, so nothing can leave this machine.
test.use({
  launchOptions: chromiumOptions(
    '--host-resolver-rules=MAP studio.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    '--no-proxy-server',
  ),
});

test('on plain HTTP, which is no secure context, music is published, unlocked and verified', async ({
  signedIn,
  baseURL,
  consoleErrors,
}) => {
  consoleErrors.allow(/^Request to http:\/\/studio\.test/);
  const origin = baseURL.replace('localhost', 'studio.test');
  const { page, user } = await signedIn(`${origin}/publish`);
  expect(await page.evaluate(() => [isSecureContext, 'randomUUID' in crypto])).toEqual([false, false]);

  const file = wavFile();
  await dropFiles(page, file);
  await field(page, 'Title').fill('From the LAN');
  await page
    .getByRole('group', { name: 'Who can listen' })
    .getByRole('radio', { name: 'Followers only' })
    .check();
  await publishAndLand(page);
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await expect(player(page).getByText('Preview', { exact: true })).toHaveCount(0);

  await page.goto(`${origin}/verify`);
  await page.locator('input[type=file]').setInputFiles(file);
  await expect(page.getByRole('main')).toContainText(await cidOf(file.buffer));
  await expect(page.getByRole('main')).toContainText(user.username);
});

test('choosing WalletConnect on a desktop shows its QR code', async ({ page, otherApp, consoleErrors }) => {
  // WalletConnect's services are played here: its relay accepts everything, and the rest have nothing to say.
  consoleErrors.allow(/^Request to https:\/\/[\w.-]*(walletconnect|web3modal|reown|googleapis)\.(com|org)\//);
  await page.route(/^https:/, (route) =>
    route.fulfill({ json: {}, headers: { 'access-control-allow-origin': '*' } }),
  );
  await page.routeWebSocket(/^wss:/, (socket) =>
    socket.onMessage((message) => {
      const { id, method } = JSON.parse(String(message));
      socket.send(
        JSON.stringify({ jsonrpc: '2.0', id, result: method === 'irn_subscribe' ? 'a'.repeat(64) : true }),
      );
    }),
  );
  await page.goto(await otherApp({ STEMMA_WALLETCONNECT_PROJECT_ID: 'f'.repeat(32) }));
  await button(page, 'Connect wallet').click();
  await page.getByRole('button', { name: 'WalletConnect' }).click();
  await expect(page.getByRole('dialog').locator('svg', { hasText: 'QR Code' })).toBeVisible();
});
