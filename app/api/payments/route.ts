import { readQuery } from '@/lib/api/parameters';
import { PaymentsQuery } from '@/lib/api/schemas';
import type { Address } from '@/lib/network/types';
import { answering } from '@/lib/server/http';
import { serverPayments } from '@/lib/server/payments';

export function GET(request: Request): Promise<Response> {
  return answering(async () => {
    const { account, cursor } = readQuery(PaymentsQuery, request);
    return Response.json(await serverPayments(account as Address, cursor));
  });
}
