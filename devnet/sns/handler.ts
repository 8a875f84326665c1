import type { ServerResponse } from 'node:http';
import { HttpError } from '../system/http';
import { type Sns, subscriptionArn } from './sns';

export const isSnsUrl = ({ pathname, searchParams }: URL): boolean =>
  pathname.endsWith('.pem') || (pathname === '/' && searchParams.has('Action'));

/** Serves the three URLs that an envelope names. */
export async function handleSns(sns: Sns, response: ServerResponse, url: URL): Promise<void> {
  if (url.pathname !== '/') {
    const { certificatePath, certificate } = await sns.signer;
    if (url.pathname !== certificatePath) throw new HttpError(404, 'There is no such certificate.');
    response.writeHead(200, { 'Content-Type': 'text/plain' }).end(certificate);
    return;
  }
  const { Action, Token, SubscriptionArn } = Object.fromEntries(url.searchParams);
  if (Action !== 'ConfirmSubscription' && Action !== 'Unsubscribe')
    throw new HttpError(400, 'Action must be ConfirmSubscription or Unsubscribe.');
  const isConfirming = Action === 'ConfirmSubscription';
  const row = sns.subscriptions.find((one) =>
    isConfirming ? one.token === Token : subscriptionArn(one) === SubscriptionArn,
  );
  if (!row)
    throw new HttpError(404, `No subscription has this ${isConfirming ? 'Token' : 'SubscriptionArn'}.`);
  await (isConfirming ? sns.confirm(row) : sns.unsubscribe(row));
  const result = isConfirming
    ? `<${Action}Result><SubscriptionArn>${subscriptionArn(row)}</SubscriptionArn></${Action}Result>`
    : '';
  response
    .writeHead(200, { 'Content-Type': 'text/xml' })
    .end(`<${Action}Response>${result}</${Action}Response>`);
}
