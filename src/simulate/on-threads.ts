import type { Engine } from '../engine/engine.js'
import { inOrder } from '../parallel/in-order.js'
import { openWorkers, type Workers } from '../parallel/workers.js'
import { missingNodes, type BlockTree, type Piece } from './block-tree.js'
import { Tally } from './tally.js'
import { Meter, type Producer } from './workload.js'

/** In the units of `WorldRun.cost`. Less work than this ends before threads would have started. */
const WORTH_THREADS = 2e8

/** Computes the blocks that the trees lack, `capacity` at a time. */
export async function* computeBlocks(
  trees: BlockTree[],
  workers: Pick<Workers, 'run' | 'capacity'>,
  signal: AbortSignal | undefined,
): AsyncGenerator<[BlockTree, Piece]> {
  const blocks = inOrder(
    missingNodes(trees, () => 1),
    ([tree, node]) => workers.run('simulate', [tree.run.job, tree.replicationsIn(node)]),
    workers.capacity,
    signal,
  )
  for await (const [[tree, node], totals] of blocks) {
    yield [tree, { ...node, tally: Tally.of(tree.run.job, tree.replicationsIn(node), totals) }]
  }
}

export function onThreads(engine: Engine, threads: number | undefined): Producer {
  return async function* (workload, signal) {
    const isSmall = new Meter(workload).workLeft < WORTH_THREADS
    const workers = await openWorkers(engine, threads ?? (isSmall ? 1 : undefined))
    try {
      yield* computeBlocks(workload.trees, workers, signal)
    } finally {
      await workers.close()
    }
  }
}
