import { PAYMENTS_PATH } from '@/lib/earnings/payments-page';
import { serverNetwork } from '@/lib/server/network';
import { originOf } from '@/lib/server/origin';

export function GET(request: Request): Response {
  const network = serverNetwork();
  const absolute = (path?: string): string | undefined => path && originOf(request) + path;
  return Response.json({
    ...network,
    uploadUrl: absolute(network.uploadUrl),
    sponsorUrl: absolute(network.sponsorUrl),
    paymentsUrl: absolute(PAYMENTS_PATH),
  });
}
