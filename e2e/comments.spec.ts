import { loadPostState, loadRelation } from '../lib/2-clients/lens/viewer-state';
import { fetchReferences } from '../lib/3-domain/social/read';
import {
  alert,
  button,
  chooseFromMore,
  comment,
  comments,
  expect,
  expectPlayheadToMove,
  field,
  HOSTILE,
  newUser,
  playhead,
  pressPlay,
  release,
  said,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

test('a comment pinned to a moment shows on the waveform as the playhead passes, and threads', async ({
  page: visitor,
  signedIn,
  network,
}) => {
  const artist = await newUser(network);
  const { path, track } = await release(artist, { files: [wavFile({ seconds: 60 })] });
  const { page, user } = await signedIn(`${path}?t=20`);
  await pressPlay(page);
  await expectPlayheadToMove(page);
  await button(page.getByRole('main'), 'Pause').click();
  await field(page, 'Your comment').fill(`${HOSTILE} https://example.com/a.`);
  await expect(page.getByLabel(/^Pin to 0:[23]\d/)).toBeChecked();
  await button(page, 'Post comment').click();
  await expect(said(page, HOSTILE)).toContainText(/at 0:[23]\d/);
  const [pinned] = (await fetchReferences(network, track.id, 'comments')).items;
  const answer = await comment(artist, pinned, `Thank you${'\n'.repeat(500)}${'.\n'.repeat(500)}`);
  await comment(artist, { id: answer }, 'A secret ending', { warning: 'SPOILER' });

  await visitor.goto(`${path}?t=${pinned.moment - 2}`);
  await expect(said(visitor, HOSTILE).locator('p a')).toHaveAttribute('href', 'https://example.com/a');
  await expect(visitor.getByTestId('passing-comment')).toHaveCount(0);
  await pressPlay(visitor);
  await expect(visitor.getByTestId('passing-comment')).toContainText(HOSTILE);
  expect(await playhead(visitor)).toBeGreaterThanOrEqual(pinned.moment);
  await expect(visitor.getByTestId('passing-comment')).toHaveCount(0);
  await visitor
    .getByRole('region', { name: 'Pinned moments' })
    .getByRole('button', { name: user.username })
    .click();
  await expect(visitor.getByTestId('passing-comment')).toBeVisible();

  await button(visitor, 'Show 1 reply').click();
  await expect(said(visitor, 'Thank you')).toContainText('Author');
  expect((await said(visitor, 'Thank you').boundingBox()).height).toBeLessThan(500);
  await button(visitor, 'Show 1 reply').click();
  await expect(said(visitor, 'Content warning: Spoiler')).not.toContainText('secret');
  await expectFitForPhones(visitor);
  await button(visitor, 'Show it').click();
  await expect(said(visitor, 'A secret ending')).toBeVisible();

  await page.goto(`/post/${answer}`);
  await expect(page.getByRole('region', { name: 'In reply to' })).toContainText(HOSTILE);
  await button(comments(page), 'Reply').click();
  await field(page, 'Your reply').fill('Deep down');
  await button(page, 'Post reply').click();
  await chooseFromMore(page, said(page, 'Deep down'), 'Delete');
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(said(page, 'Deep down')).toHaveCount(0);
  const [spoiler] = (await fetchReferences(network, answer, 'comments')).items;
  await expect.poll(async () => (await fetchReferences(network, spoiler.id, 'comments')).items).toEqual([]);
});

test('an artist limits replies to followers, hides a reply, and blocks its author', async ({
  signedIn,
  network,
}) => {
  const artist = await newUser(network);
  const { path, track } = await release(artist, { followersOnlyReplies: true });
  const fan = await signedIn(path);
  await expect(comments(fan.page)).toContainText(`Only followers of @${artist.username} can comment`);
  await expect(comment(fan.user, track, 'Let me in')).rejects.toThrow(/follow/i);
  await button(fan.page, 'Follow to comment').click();
  await field(fan.page, 'Your comment').fill('Rude words');
  await button(fan.page, 'Post comment').click();
  await expect(said(fan.page, 'Rude words')).toBeVisible();

  const { page } = await signedIn(path, { user: artist });
  await chooseFromMore(page, said(page, 'Rude words'), 'Hide this reply');
  await page.getByText('Replies that you hid').click();
  await fan.page.reload();
  await expect(comments(fan.page)).toContainText('No comments yet');
  await chooseFromMore(page, said(page, 'Rude words'), 'Unhide this reply');
  await expect(page.getByText('Replies that you hid')).toHaveCount(0);

  await chooseFromMore(page, said(page, 'Rude words'), 'Report');
  await button(page, 'Send report').click();
  await expect(alert(page)).toContainText('Choose a reason');
  await field(page, 'Reason').selectOption('Harassment');
  await button(page, 'Send report').click();
  await expect(page.getByRole('dialog')).toContainText('Your report was sent');
  await expectUsable(page);
  await page.keyboard.press('Escape');
  expect(
    (await loadPostState(artist, (await fetchReferences(network, track.id, 'comments')).items[0].id))
      .reported,
  ).toBe(true);

  await page.getByRole('switch', { name: 'Only followers can comment' }).uncheck();
  await chooseFromMore(page, said(page, 'Rude words'), 'Block');
  await button(page.getByRole('dialog'), 'Block').click();
  await expect(said(page, 'Rude words')).toHaveCount(0);
  await expect.poll(() => loadRelation(artist, fan.user.profile.address)).toMatchObject({ blocked: true });
  await comment(await newUser(network), track, 'From a stranger');

  await fan.page.reload();
  await expect(comments(fan.page)).toContainText('You cannot comment here');
  await expect(comment(fan.user, track, 'Anyway')).rejects.toThrow('has blocked');

  await page.goto('/settings');
  await button(page, 'Unblock').click();
  await expect(page.getByText('You have blocked nobody')).toBeVisible();
  await comment(fan.user, track, 'Sorry');
});
