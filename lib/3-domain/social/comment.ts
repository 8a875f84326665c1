import { ContentWarning, MetadataAttributeType, textOnly } from '@lens-protocol/metadata';
import { textProblem } from '../../1-base/text/limit';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { postOnce } from '../../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import type { Warning } from '../track/warning';
import { COMMENT_KEY, writeMoment } from './moment';
import { MAX_POST_LENGTH } from './types';

/**
 * A comment or quote to post.
 * `id` names the words: sending the same one again, after a failure, never posts them twice.
 */
export type CommentDraft = { id: string; text: string; moment?: number; warning?: Warning };

/** Posts a comment or a quote, and returns its id. */
export async function postComment(
  actor: Actor,
  target: { commentOn: string } | { quoteOf: string },
  { id, text, moment, warning }: CommentDraft,
  options?: WriteOptions,
): Promise<string> {
  const problem = text.trim() ? textProblem('A post', text, MAX_POST_LENGTH) : 'Write something first.';
  if (problem) throw new StemmaError('bad-input', problem);
  const metadata = textOnly({
    id,
    content: text,
    contentWarning: warning && ContentWarning[warning],
    attributes:
      moment === undefined
        ? undefined
        : [{ key: COMMENT_KEY, type: MetadataAttributeType.JSON, value: writeMoment(moment) }],
  });
  const contentUri = await uploadBlob(actor.network, jsonBlob(metadata));
  return postOnce(actor, { metadataId: id, contentUri, ...target }, options);
}
