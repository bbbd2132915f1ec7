import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Panel } from './panel'

/** lanes/ in either precision: a batch of full panels with a delay of 1, all at once. */
export abstract class FastPath {
  constructor(readonly batchSize: i32) {}

  /** False if the method has no kernel here. Its errors will go to `out`, by period and replication. */
  abstract add(plan: Plan, out: Vector): bool

  abstract load(panel: Panel, replication: i32): void

  abstract run(): void

  /** Whether the replication met a degenerate case, and must be replayed on the general kernels. */
  abstract isSpoilt(replication: i32): bool
}
