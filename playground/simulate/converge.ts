import { simulate, type Scenario, type SimulateOptions } from 'blendcast'
import { pool, type Batch } from './pool.js'

const SMALLEST_BATCH = 10
const LARGEST_BATCH = 4000
/** More than any run has, so that two seeds never share a batch. */
const BATCHES_PER_SEED = 1000

/** Each batch adds a third, so that the curves settle at an even pace. */
function nextSize(done: number, total: number): number {
  const size = Math.min(Math.max(Math.round(done / 30) * 10, SMALLEST_BATCH), LARGEST_BATCH)
  return total - done < size + SMALLEST_BATCH ? total - done : size
}

/** Yields the result so far after each batch. The batches depend on the scenario alone, so a link repeats a run. */
export async function* converge(
  scenario: Scenario & { seed: number; draws: number },
  options: SimulateOptions,
): AsyncGenerator<Batch> {
  let sofar: Batch | undefined
  for (let seed = scenario.seed * BATCHES_PER_SEED; (sofar?.count ?? 0) < scenario.draws; seed++) {
    const count = nextSize(sofar?.count ?? 0, scenario.draws)
    const [{ results }] = (await simulate({ ...scenario, seed, draws: count }, options)).cases
    sofar = sofar === undefined ? { count, results } : pool(sofar, { count, results })
    yield sofar
  }
}
