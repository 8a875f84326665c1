import { PAYMENTS_PATH } from '@/lib/4-features/earnings/payments-page';
import { originOf } from '@/lib/5-server/http/origin';
import { serverNetwork } from '@/lib/5-server/runtime/network';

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
