const MIN_BLOCKS = 2_000;
const MAX_BLOCKS = 200_000;
const MANY_LOGS = 2_000;

/** How many blocks one step reads: many where the chain is quiet, and few where its logs would fill the memory. */
export class BlockStep {
  blocks = MIN_BLOCKS;

  /** Takes the size of a step and what it found. */
  adjust(blocks: number, logs: number): void {
    if (logs > MANY_LOGS) this.blocks = Math.max(MIN_BLOCKS, Math.floor(blocks / 2));
    else this.blocks = Math.min(MAX_BLOCKS, Math.max(MIN_BLOCKS, blocks * (logs < MANY_LOGS / 5 ? 5 : 1)));
  }
}
