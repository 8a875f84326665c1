import { eq } from 'drizzle-orm';
import type { Hash, RpcTransactionReceipt } from 'viem';
import { transactions } from '../../db/schema';
import type { Context, Operations } from '../context';

export const transactionQueries = {
  async transactionStatus({ txHash }: { txHash: Hash }, { db, ledger, indexer }: Context) {
    const receipt = await ledger.rpc<RpcTransactionReceipt | null>('eth_getTransactionReceipt', [txHash]);
    if (!receipt || Number(receipt.blockNumber) > indexer.block) {
      const reason = receipt
        ? 'The transaction is mined but not indexed yet.'
        : 'The transaction is not mined.';
      return { __typename: 'NotIndexedYetStatus', reason, txHasMined: receipt !== null };
    }
    const [[indexed], block] = await Promise.all([
      db.select().from(transactions).where(eq(transactions.hash, txHash)),
      ledger.client.getBlock({ blockNumber: BigInt(receipt.blockNumber) }),
    ]);
    const reason = receipt.status === '0x1' ? indexed?.failure : 'The transaction reverted.';
    return {
      __typename: reason ? 'FailedTransactionStatus' : 'FinishedTransactionStatus',
      reason,
      summary: indexed?.summary ?? [],
      blockTimestamp: new Date(Number(block.timestamp) * 1000),
    };
  },
} satisfies Operations;
