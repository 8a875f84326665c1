import { serverNetwork } from '@/lib/server/network';

export function GET(): Response {
  return Response.json(serverNetwork());
}
