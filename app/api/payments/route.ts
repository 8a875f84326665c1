import type { Address } from '@/lib/1-base/network/types';
import { PaymentsQuery } from '@/lib/5-server/api/schemas';
import { readQuery } from '@/lib/5-server/http/parameters';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { serverPayments } from '@/lib/5-server/runtime/payments';

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const { account, cursor } = readQuery(PaymentsQuery, request);
    return Response.json(await serverPayments(account as Address, cursor));
  });
}
