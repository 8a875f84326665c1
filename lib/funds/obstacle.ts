import { type ErrorCode, StemmaError } from '../errors';
import type { Asset } from '../money/asset';
import type { Address } from '../network/types';
import type { Move } from './moves';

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
