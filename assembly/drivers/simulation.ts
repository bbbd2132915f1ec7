import { SINGLE_TIE, TIE } from '../math/rounding'
import { add, both, laneSum, mulAdd } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { publishAddress } from '../publish'
import { Replicator } from './replicator'

/** 1 if the first loss is the smaller, and 1/2 for a tie. */
function win(loss: f64, rival: f64, tie: f64): f64 {
  return abs(loss - rival) <= tie * (loss + rival) ? 0.5 : f64(loss < rival)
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
  private readonly tie: f64
  /** Of the span in hand, by method and replication in the batch. */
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
    this.tie = job.is('precision', 'single') ? SINGLE_TIE : TIE
    this.losses = Vector.zeros(methods * replicator.batchSize)
    this.errors = Vector.zeros(methods * periods)
    this.squaredErrors = Vector.zeros(methods * periods)
    this.wins = Vector.zeros(methods * methods)
    this.pairWins = Vector.zeros(job.get('pairs').length * periods)
  }

  run(first: i64, count: i64, clusterSize: i64): void {
    const batchSize = this.replicator.batchSize
    const methods = this.methods
    const spans = this.spans.length >> 1
    const firstCluster = first / clusterSize
    const clusters = i32((first + count - 1) / clusterSize - firstCluster + 1)
    const clusterLosses = Vector.zeros(clusters * spans * methods)
    for (let n = first; n < first + count; n += batchSize) {
      const size = i32(min(first + count - n, i64(batchSize)))
      this.replicator.run(n, size)
      this.addPeriods()
      this.addPairs(size)
      for (let s = 0; s < spans; s++) {
        this.sumSpan(this.spans[2 * s], this.spans[2 * s + 1])
        for (let b = 0; b < size; b++) {
          const totals = clusterLosses.from((i32((n + b) / clusterSize - firstCluster) * spans + s) * methods)
          for (let k = 0; k < methods; k++) totals[k] = totals[k] + this.losses[k * batchSize + b]
          if (s == 0) this.addWins(b)
        }
      }
    }
    publishAddress('clusterLosses', clusterLosses.address)
    publishAddress('errors', this.errors.address)
    publishAddress('squaredErrors', this.squaredErrors.address)
    publishAddress('wins', this.wins.address)
    publishAddress('pairWins', this.pairWins.address)
  }

  private addPeriods(): void {
    const periods = this.periods
    const batchSize = this.replicator.batchSize
    for (let k = 0; k < this.methods; k++) {
      const errors = this.replicator.errorsOf(k)
      const sums = this.errors.from(k * periods)
      const squares = this.squaredErrors.from(k * periods)
      for (let t = 0, i = 0; t < periods; t++) {
        let sum = both(0)
        let square = both(0)
        for (const end = i + batchSize; i < end; i += 2) {
          sum = add(sum, errors.pair(i))
          square = mulAdd(errors.pair(i), errors.pair(i), square)
        }
        sums[t] = sums[t] + laneSum(sum)
        squares[t] = squares[t] + laneSum(square)
      }
    }
  }

  private sumSpan(from: i32, to: i32): void {
    const batchSize = this.replicator.batchSize
    for (let k = 0; k < this.methods; k++) {
      const errors = this.replicator.errorsOf(k)
      for (let b = 0; b < batchSize; b += 2) {
        let loss = both(0)
        for (let i = from * batchSize + b, end = to * batchSize; i < end; i += batchSize)
          loss = mulAdd(errors.pair(i), errors.pair(i), loss)
        this.losses.setPair(k * batchSize + b, loss)
      }
    }
  }

  private addWins(b: i32): void {
    const batchSize = this.replicator.batchSize
    const methods = this.methods
    const losses = this.losses.from(b)
    for (let k = 0; k < methods; k++) {
      const wins = this.wins.from(k * methods)
      for (let rival = k + 1; rival < methods; rival++)
        wins[rival] = wins[rival] + win(losses[k * batchSize], losses[rival * batchSize], this.tie)
    }
  }

  private addPairs(size: i32): void {
    const batchSize = this.replicator.batchSize
    for (let p = 0; 2 * p < this.pairs.length; p++) {
      const own = this.replicator.errorsOf(this.pairs[2 * p])
      const rival = this.replicator.errorsOf(this.pairs[2 * p + 1])
      const wins = this.pairWins.from(p * this.periods)
      for (let t = 0; t < this.periods; t++) {
        for (let i = t * batchSize, end = i + size; i < end; i++)
          wins[t] = wins[t] + win(abs(own[i]), abs(rival[i]), this.tie)
      }
    }
  }
}

export function runSimulation(node: i32, first: f64, count: f64): void {
  const job = new Plan(node)
  new Simulation(job).run(i64(first), i64(count), i64(job.number('clusterSize')))
}
