import { verify, type X509Certificate } from 'node:crypto';
import type { Network } from '../../1-base/network/types';
import { type Env, setting } from '../../1-base/settings/read';
import { callerOf, rateLimiter, readText } from '../http/limits';
import { errorResponse, tooManyRequests, withErrorResponse } from '../http/respond';
import { certificateAt, hasCertificate, isCertificatePath } from './certificates';
import { DIGESTS, type SnsEnvelope, signedBytes, snsEnvelopeSchema } from './envelope';
import { readFromSns, snsUrl } from './hosts';
import { type Subjects, subjectsOf } from './subjects';

type SnsEvent = Subjects & { messageId: string };

export type SnsReceiver = {
  network: Network;
  env: Env;
  /** If it throws, the answer is a 5xx and SNS sends the same message again. */
  onEvent(event: SnsEvent): Promise<void> | void;
};

/** Amazon's limit for a message, with room for its escaping and the envelope. */
const MAX_BYTES = 600_000;

// Only the requests that make us fetch are counted: real notifications may come in any number.
const mayFetch = rateLimiter('webhook', 60);
const elsewhere = (field: string): Response =>
  errorResponse(403, `${field} is not a URL of the service that sends Lens's notifications.`);

function isAcceptedTopic(arn: string, env: Env): boolean {
  const topics = setting('STEMMA_SNS_TOPICS', env) ?? [];
  return (
    topics.length === 0 ||
    topics.some((topic) => (topic.endsWith('*') ? arn.startsWith(topic.slice(0, -1)) : arn === topic))
  );
}

/** Answers a POST from Amazon SNS, or from the local network's copy of it. */
export function receiveSns(request: Request, { network, env, onEvent }: SnsReceiver): Promise<Response> {
  return withErrorResponse(async () => {
    const envelope = await readEnvelope(request);
    if (envelope instanceof Response) return envelope;
    if (!isAcceptedTopic(envelope.TopicArn, env))
      return errorResponse(403, 'TopicArn is not among the topics in STEMMA_SNS_TOPICS.');

    const certificateUrl = snsUrl(network, envelope.SigningCertURL);
    if (!certificateUrl || !isCertificatePath(certificateUrl)) return elsewhere('SigningCertURL');
    if (!hasCertificate(certificateUrl) && !(await mayFetch(callerOf(request)))) return tooManyRequests();
    const problem = signatureProblem(envelope, await certificateAt(certificateUrl));
    if (problem) return errorResponse(403, problem);

    if (envelope.Type === 'Notification')
      await onEvent({ messageId: envelope.MessageId, ...subjectsOf(envelope.Message) });
    // An UnsubscribeConfirmation has a SubscribeURL too, and following it would undo the unsubscribing.
    if (envelope.Type === 'SubscriptionConfirmation') {
      const url = snsUrl(network, envelope.SubscribeURL);
      if (url?.searchParams.get('Action') !== 'ConfirmSubscription') return elsewhere('SubscribeURL');
      if (!(await mayFetch(callerOf(request)))) return tooManyRequests();
      await readFromSns(url, 'a confirmation');
    }
    return Response.json({ received: envelope.MessageId });
  });
}

async function readEnvelope(request: Request): Promise<SnsEnvelope | Response> {
  const text = await readText(request, MAX_BYTES);
  if (text === undefined) return errorResponse(413, `The body is over ${MAX_BYTES / 1000} kB.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return errorResponse(400, 'The body is not JSON.');
  }
  const { data, error } = snsEnvelopeSchema.safeParse(json);
  const field = error?.issues[0]?.path.join('.') || 'The body';
  return data ?? errorResponse(400, `${field} is missing or is not as Amazon SNS writes it.`);
}

function signatureProblem(envelope: SnsEnvelope, certificate: X509Certificate): string | undefined {
  const now = Date.now();
  if (now < Date.parse(certificate.validFrom) || now > Date.parse(certificate.validTo))
    return 'The signing certificate is out of date.';
  const signature = Buffer.from(envelope.Signature, 'base64');
  return verify(DIGESTS[envelope.SignatureVersion], signedBytes(envelope), certificate.publicKey, signature)
    ? undefined
    : 'Signature does not match the message.';
}
