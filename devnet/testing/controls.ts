import type { LogCap, RateLimit, RequestCounts, Service } from '../gateway/conditions';

/** The QA controls that make a local network slow, tall and rationed. `service` defaults to both. */
export interface NetworkControls {
  setLatency(milliseconds: number, service?: Service): Promise<void>;
  /** Adds empty blocks, and gives the new height. */
  addBlocks(count: number): Promise<number>;
  /** `{}` lifts the cap. */
  capLogs(cap: LogCap): Promise<void>;
  /** Null lifts the limit. */
  setRateLimit(limit: RateLimit | null, service?: Service): Promise<void>;
  /** What the Lens API and the RPC are asked, by anyone, while `work` runs. */
  countRequests(work: () => Promise<unknown>): Promise<RequestCounts>;
}

export async function postControl<Answer = void>(
  rpcUrl: string,
  path: string,
  body: object,
): Promise<Answer> {
  const response = await fetch(`${rpcUrl}${path}`, { method: 'POST', body: JSON.stringify(body) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
  return JSON.parse(text);
}

export function networkControls(rpcUrl: string): NetworkControls {
  const counts = (): Promise<RequestCounts> => postControl(rpcUrl, '/qa/requests', {});
  return {
    setLatency: (milliseconds, service) => postControl(rpcUrl, '/qa/latency', { milliseconds, service }),
    addBlocks: async (add) => (await postControl<{ height: number }>(rpcUrl, '/qa/blocks', { add })).height,
    capLogs: (cap) => postControl(rpcUrl, '/qa/logs', cap),
    setRateLimit: (limit, service) =>
      postControl(rpcUrl, '/qa/rate-limit', { requests: null, ...limit, service }),
    async countRequests(work) {
      const before = await counts();
      await work();
      const after = await counts();
      for (const name of Object.keys(after) as (keyof RequestCounts)[]) after[name] -= before[name];
      return after;
    },
  };
}
