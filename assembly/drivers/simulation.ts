import { TIE } from '../math/rounding'
import { add, mulAdd } from '../math/simd'
import { Vector, dot } from '../math/vector'
import { Plan } from '../plan'
import { publishAddress } from '../publish'
import { Random } from '../random/random'
import { buildWorld } from '../simulate/build'
import { Replicator } from './replicator'

/** 1 if the first loss is the smaller, and 1/2 for a tie. */
function win(loss: f64, rival: f64): f64 {
  return abs(loss - rival) <= TIE * (loss + rival) ? 0.5 : f64(loss < rival)
}

function integersOf(list: Plan, first: string, second: string): i32[] {
  const integers: i32[] = []
  for (let i = 0; i < list.length; i++) {
    integers.push(list.at(i).integer(first))
    integers.push(list.at(i).integer(second))
  }
  return integers
}

/** A block of replications. src/engine/engine.ts describes the job and its totals. */
class Simulation {
  private readonly replicator: Replicator
  private readonly spans: i32[]
  private readonly pairs: i32[]
  private readonly methods: i32
  private readonly periods: i32
  private readonly losses: Vector
  private readonly errors: Vector
  private readonly squaredErrors: Vector
  private readonly wins: Vector
  private readonly pairWins: Vector

  constructor(job: Plan) {
    const replicator = new Replicator(job)
    const periods = replicator.periods
    const methods = replicator.methods
    this.replicator = replicator
    this.spans = integersOf(job.get('spans'), 'from', 'to')
    this.pairs = integersOf(job.get('pairs'), 'method', 'rival')
    this.methods = methods
    this.periods = periods
    this.losses = Vector.zeros(methods)
    this.errors = Vector.zeros(methods * periods)
    this.squaredErrors = Vector.zeros(methods * periods)
    this.wins = Vector.zeros(methods * methods)
    this.pairWins = Vector.zeros(job.get('pairs').length * periods)
  }

  run(first: i64, count: i64, clusterSize: i64): void {
    const perCluster = (this.spans.length >> 1) * this.methods
    const firstCluster = first / clusterSize
    const clusterLosses = Vector.zeros(i32((first + count - 1) / clusterSize - firstCluster + 1) * perCluster)
    for (let n = first; n < first + count; n++) {
      const lane = i32(n - first) & 1
      if (lane == 0) this.replicator.run(n, i32(min(first + count - n, 2)))
      this.addPeriods(lane)
      this.addSpans(lane, clusterLosses.from(i32(n / clusterSize - firstCluster) * perCluster))
      this.addPairs(lane)
    }
    publishAddress('clusterLosses', clusterLosses.address)
    publishAddress('errors', this.errors.address)
    publishAddress('squaredErrors', this.squaredErrors.address)
    publishAddress('wins', this.wins.address)
    publishAddress('pairWins', this.pairWins.address)
  }

  private addPeriods(lane: i32): void {
    const periods = this.periods
    for (let k = 0; k < this.methods; k++) {
      const errors = this.replicator.errorsOf(lane, k)
      const sums = this.errors.from(k * periods)
      const squares = this.squaredErrors.from(k * periods)
      // The totals have no gap between methods, so the spare element must add nothing.
      errors[periods] = 0
      for (let t = 0; t < periods; t += 2) {
        sums.setPair(t, add(sums.pair(t), errors.pair(t)))
        squares.setPair(t, mulAdd(errors.pair(t), errors.pair(t), squares.pair(t)))
      }
    }
  }

  private addSpans(lane: i32, totals: Vector): void {
    const methods = this.methods
    const losses = this.losses
    for (let s = 0; 2 * s < this.spans.length; s++) {
      const from = this.spans[2 * s]
      for (let k = 0; k < methods; k++) {
        const errors = this.replicator.errorsOf(lane, k).from(from)
        const loss = dot(errors, errors, this.spans[2 * s + 1] - from)
        totals[s * methods + k] = totals[s * methods + k] + loss
        if (s == 0) losses[k] = loss
      }
    }
    for (let k = 0; k < methods; k++) {
      const wins = this.wins.from(k * methods)
      for (let rival = k + 1; rival < methods; rival++)
        wins[rival] = wins[rival] + win(losses[k], losses[rival])
    }
  }

  private addPairs(lane: i32): void {
    for (let p = 0; 2 * p < this.pairs.length; p++) {
      const own = this.replicator.errorsOf(lane, this.pairs[2 * p])
      const rival = this.replicator.errorsOf(lane, this.pairs[2 * p + 1])
      const wins = this.pairWins.from(p * this.periods)
      for (let t = 0; t < this.periods; t++) wins[t] = wins[t] + win(abs(own[t]), abs(rival[t]))
    }
  }
}

export function runSimulation(node: i32, first: f64, count: f64): void {
  const job = new Plan(node)
  new Simulation(job).run(i64(first), i64(count), i64(job.number('clusterSize')))
}

export function runSample(node: i32): void {
  const job = new Plan(node)
  const world = buildWorld(job.get('world'))
  const random = new Random(u64(job.number('seed')))
  const draw = i64(job.number('draw'))
  world.drawParameters(random.select(draw, -1))
  world.generate(random.select(draw, i64(job.number('repeat'))))
  world.panel.publish()
}
