import { collectTrack } from '../lib/4-features/collect/collect';
import { buttonsOf, lensAction } from '../lib/5-server/farcaster/frames/testing/actions';
import { button, expect, HOSTILE, newUser, release, test } from './fixtures';

test("a Lens app reads a track's frame, presses its button and shows the fan's own standing", async ({
  page,
  request,
  network,
  baseURL,
}) => {
  const [artist, fan] = await Promise.all([newUser(network), newUser(network)]);
  const { path, track } = await release(artist, { price: '3', title: HOSTILE });
  // As a client's crawler does: the head of the HTML, with no script run.
  const tagsIn = async (response) =>
    page.evaluate(
      (html) => {
        const { head } = new DOMParser().parseFromString(html, 'text/html');
        return Object.fromEntries(
          [...head.querySelectorAll('meta[property]')].map((meta) => [
            meta.getAttribute('property'),
            meta.content,
          ]),
        );
      },
      await response.text(),
    );

  const first = await tagsIn(await request.get(path));
  expect(first).toMatchObject({
    'of:version': 'vNext',
    'of:accepts:lens': '1.1.0',
    'og:image': expect.any(String),
  });
  const [listen, collect] = buttonsOf(first);
  expect(listen).toEqual(['Listen', baseURL + path]);

  async function press() {
    const data = await lensAction(fan, { url: baseURL + path, post: track.id });
    const tags = await tagsIn(await request.post(first['of:post_url'], { data }));
    const image = await request.get(tags['of:image']);
    expect(image.headers()['content-type']).toBe('image/png');
    return { alt: tags['of:image:alt'], image: await image.body() };
  }
  const before = await press();
  expect(before.alt).toBe(`${track.title} by Test artist. Not in your collection yet. 3 GRASS.`);
  await collectTrack(fan, track.id, track.sale.price);
  const after = await press();
  expect(after.alt).toContain('In your collection');
  expect(after.image.equals(before.image)).toBe(false);

  const refused = await request.get(`${first['of:post_url']}/image?collected=maybe`);
  expect([refused.status(), (await refused.json()).error]).toEqual([
    400,
    expect.stringContaining('collected'),
  ]);

  await page.setViewportSize({ width: 360, height: 600 });
  await page.goto(collect[1]);
  await expect(button(page, 'Collect')).toBeInViewport();
});
