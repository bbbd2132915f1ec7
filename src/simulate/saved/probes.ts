import type { Engine, SimulationJob } from '../../engine/engine.js'
import { inOrder } from '../../parallel/in-order.js'
import { openWorkers, type Workers } from '../../parallel/workers.js'
import type { Workload } from '../workload.js'

// A probe is the losses of a run's first replication. It shows whether two builds compute the same
// thing, which their version numbers cannot.

/** Rounding stays below this, in single precision too. Other random numbers are far above it. */
const ROUNDING = 1e-4

export async function probe(workers: Workers, job: SimulationJob): Promise<Float64Array> {
  return (await workers.run('simulate', [job, { first: 0, count: 1 }])).clusterLosses
}

export function probeLength({ spans, plans }: SimulationJob): number {
  return spans.length * plans.length
}

export async function probeAll(
  engine: Engine,
  { trees }: Workload,
  signal: AbortSignal | undefined,
): Promise<Float64Array[]> {
  const thisThread = await openWorkers(engine, 1)
  const probes: Float64Array[] = []
  for await (const [, losses] of inOrder(trees, ({ run }) => probe(thisThread, run.job), 1, signal))
    probes.push(losses)
  return probes
}

export function compareProbes(ours: Float64Array[], theirs: Float64Array[]): 'same' | 'rounding' | 'other' {
  const agree = (tolerance: number): boolean =>
    ours.every((losses, r) =>
      losses.every(
        (loss, i) => Object.is(loss, theirs[r][i]) || Math.abs(1 - theirs[r][i] / loss) < tolerance,
      ),
    )
  return agree(0) ? 'same' : agree(ROUNDING) ? 'rounding' : 'other'
}
