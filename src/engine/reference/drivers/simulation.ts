import {
  clustersIn,
  type Block,
  type BlockTotals,
  type Sample,
  type SampleJob,
  type SimulationJob,
} from '../../engine.js'
import { TIE } from '../math/rounding.js'
import { Random } from '../random/random.js'
import { drawWorld } from '../simulate/build.js'
import { blankPanel, type Generator } from '../simulate/world.js'
import { replay } from './replay.js'

/** 1 if the first loss is the smaller, and 1/2 for a tie. */
function win(loss: number, rival: number): number {
  return Math.abs(loss - rival) <= TIE * (loss + rival) ? 0.5 : Number(loss < rival)
}

function addReplication(totals: BlockTotals, job: SimulationJob, cluster: number, errors: number[][]): void {
  const { periods } = job.world
  const methods = errors.length
  errors.forEach((own, k) => {
    for (let t = 0; t < periods; t++) {
      totals.errors[k * periods + t] += own[t]
      totals.squaredErrors[k * periods + t] += own[t] * own[t]
    }
  })
  job.spans.forEach(({ from, to }, s) => {
    const losses = errors.map((own) => own.slice(from, to).reduce((total, error) => total + error * error, 0))
    losses.forEach((loss, k) => {
      totals.clusterLosses[(cluster * job.spans.length + s) * methods + k] += loss
      for (let rival = k + 1; s === 0 && rival < methods; rival++)
        totals.wins[k * methods + rival] += win(loss, losses[rival])
    })
  })
  job.pairs.forEach(({ method, rival }, p) => {
    for (let t = 0; t < periods; t++) {
      totals.pairWins[p * periods + t] += win(Math.abs(errors[method][t]), Math.abs(errors[rival][t]))
    }
  })
}

export function simulate(job: SimulationJob, block: Block): BlockTotals {
  const { world, plans, delay, repeats, clusterSize } = job
  const { periods } = world
  const random = new Random(job.seed)
  const panel = blankPanel(world)
  const totals = {
    clusterLosses: new Float64Array(clustersIn(job, block) * job.spans.length * plans.length),
    errors: new Float64Array(plans.length * periods),
    squaredErrors: new Float64Array(plans.length * periods),
    wins: new Float64Array(plans.length * plans.length),
    pairWins: new Float64Array(job.pairs.length * periods),
  }
  let generate: Generator | undefined
  for (let n = block.first; n < block.first + block.count; n++) {
    const draw = Math.floor(n / repeats)
    if (generate === undefined || n % repeats === 0) generate = drawWorld(world, random, draw)
    random.select(draw, n % repeats)
    generate(panel, random)
    const runs = replay(panel, world.forecasters, { plans, delay, train: periods, scoreFrom: periods })
    const errors = runs.map(({ forecast }) => forecast.map((value, t) => panel.actual[t] - value))
    addReplication(totals, job, Math.floor(n / clusterSize) - Math.floor(block.first / clusterSize), errors)
  }
  return totals
}

export function sample({ world, seed, draw, repeat }: SampleJob): Sample {
  const random = new Random(seed)
  const panel = blankPanel(world)
  const generate = drawWorld(world, random, draw)
  random.select(draw, repeat)
  generate(panel, random)
  return panel
}
