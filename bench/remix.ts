import { parseEther } from 'viem';
import { startTestChain } from '../devnet/testing/chain';
import { evenSplit, register, sell } from '../devnet/testing/remix';
import type { Row } from './report';

const DEPTH = 25;
/** Zero bytes in a random id are cheaper to send, which moves a transaction by a few dozen gas. */
const NOISE = 100;

const gas = (amount: number): string => amount.toLocaleString('en');

/** Whole transactions through a Lens account, on a chain of the bench's own. */
export async function benchRemix(): Promise<Row[]> {
  const chain = await startTestChain();
  try {
    const [artist, fan] = [await chain.newAccount(), await chain.newAccount()];
    await chain.fund(fan.address);

    /** Every generation has the same payees, so that only depth differs. */
    async function measure(payees: number, depth: number): Promise<{ register: number; collect: number }> {
      const split = evenSplit(payees);
      let entry = await register(chain, artist, { split });
      for (let level = 0; level < depth; level++)
        entry = await register(chain, artist, { split, parents: [entry] });
      // A first payment to an address, and a fan's first token, cost extra once.
      const collect = await sell(artist, entry.table, parseEther('1'));
      await fan.execute(collect);
      return { register: entry.gas, collect: Number((await fan.execute(collect)).gasUsed) };
    }

    const rows: Row[] = [];
    for (const payees of [1, 10, 50]) {
      const cost = await measure(payees, 1);
      rows.push(
        { measure: `Gas to register a remix, payees: ${payees}`, value: gas(cost.register) },
        { measure: `Gas to collect it, payees: ${payees}`, value: gas(cost.collect) },
      );
    }
    const [shallow, deep] = [await measure(10, 1), await measure(10, DEPTH)];
    for (const step of ['register', 'collect'] as const) {
      rows.push({
        measure: `Gas to ${step} at depth ${DEPTH} against depth 1, payees: 10`,
        value: `${gas(deep[step])} against ${gas(shallow[step])}`,
        limit: `${NOISE} more`,
        ok: deep[step] - shallow[step] <= NOISE,
      });
    }
    return rows;
  } finally {
    await chain.stop();
  }
}
