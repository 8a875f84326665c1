import type { Asset } from '../../1-base/money/asset';
import type { Address } from '../../1-base/network/types';
import { type ErrorCode, StemmaError } from '../../1-base/util/errors';
import type { Move } from '../lens/payments';

/** What would clear an obstacle. */
export type Fix =
  | { type: 'add-coins' }
  | { type: 'move'; label: string; move: Move }
  | { type: 'approve'; asset: Asset; amount: bigint }
  | { type: 'follow'; account: Address };

/** Why a payment cannot be made right now, known before the wallet opens. */
export class Obstacle extends StemmaError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly fix?: Fix,
  ) {
    super(code, message);
  }
}
