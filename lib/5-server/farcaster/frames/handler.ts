import type { Network } from '../../../1-base/network/types';
import { hasCode } from '../../../1-base/util/errors';
import type { Checker } from '../../../3-domain/gate/check';
import { fetchTrack } from '../../../3-domain/track/read';
import type { Track } from '../../../3-domain/track/types';
import { callerOf, rateLimiter, readText } from '../../http/limits';
import { logFailure } from '../../http/log';
import { originOf } from '../../http/origin';
import { TOO_MANY } from '../../http/respond';
import { nextFrameHtml } from './next-frame';
import { anonymousActionSchema, type LensAction, lensActionSchema, type ViewerStatus } from './schemas';
import { verifyAction } from './verify';
import { fetchViewerStatus } from './viewer-status';

const MAX_BYTES = 32_000;

/** The headers of a frame's response. No cookie is read, so a client may post from any page. */
export const FRAME_HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'content-type',
  'cache-control': 'no-store',
};

// Generous, because a client's server posts for all its users from one address.
const mayPost = rateLimiter('frames', 600);

/** Frame clients show `message`; the rest of our API says `error`. */
const refuse = (status: number, message: string): Response =>
  Response.json({ error: message, message }, { status, headers: FRAME_HEADERS });

const isSigned = (action: object): action is LensAction => 'trustedData' in action;

/** A signature made for another site's frame, or another track's, must not work here. */
async function isFrameOf(
  network: Network,
  origin: string,
  track: Track,
  signedUrl: string,
): Promise<boolean> {
  const url = new URL(signedUrl);
  const id = /^\/(?:track|api\/frames)\/(\w+)\/?$/.exec(url.pathname)?.[1];
  if (url.origin !== origin || !id) return false;
  // The page also answers to the post's slug.
  return id === track.id || (await fetchTrack(network, id))?.id === track.id;
}

async function respond(request: Request, checker: Checker, id: string): Promise<Response> {
  if (!(await mayPost(callerOf(request)))) return refuse(429, TOO_MANY);
  const text = await readText(request, MAX_BYTES);
  if (text === undefined) return refuse(413, `The body is over ${MAX_BYTES / 1000} kB.`);
  let body: { clientProtocol?: unknown } | null;
  try {
    body = JSON.parse(text);
  } catch {
    return refuse(400, 'The body is not JSON.');
  }
  const isAnonymous = anonymousActionSchema.shape.clientProtocol.safeParse(body?.clientProtocol).success;
  const { data: action, error } = isAnonymous
    ? anonymousActionSchema.safeParse(body)
    : lensActionSchema.safeParse(body);
  if (!action)
    return refuse(400, `${error.issues[0]?.path.join('.') || 'body'}: ${error.issues[0]?.message}`);

  const { network } = checker;
  const origin = originOf(request);
  const track = await fetchTrack(network, id);
  if (!track) return refuse(404, 'No track has this id.');
  let viewerStatus: ViewerStatus = {};
  if (isSigned(action)) {
    if (!(await isFrameOf(network, origin, track, action.untrustedData.url)))
      return refuse(403, 'This action was signed for another frame.');
    const viewer = await verifyAction(network, action);
    if ('refusal' in viewer) return refuse(403, viewer.refusal);
    viewerStatus = await fetchViewerStatus(checker, track, viewer);
  }
  return new Response(nextFrameHtml(origin, track, viewerStatus), {
    headers: { ...FRAME_HEADERS, 'content-type': 'text/html; charset=utf-8' },
  });
}

/** Answers a frame's button with the next frame. It only reads, so a replayed action changes nothing. */
export const handleFrameAction = (request: Request, checker: Checker, id: string): Promise<Response> =>
  respond(request, checker, id).catch((error) => {
    if (hasCode(error, 'unreachable')) {
      logFailure('frames', error);
      return refuse(502, error.message);
    }
    if (hasCode(error, 'rejected-by-lens')) return refuse(400, error.message);
    throw error;
  });
