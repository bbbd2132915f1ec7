import { TIE } from '../math/rounding'
import { add, mulAdd, sub } from '../math/simd'
import { Vector, dot } from '../math/vector'
import { Plan } from '../plan'
import { publishAddress } from '../publish'
import { Random } from '../random/random'
import { buildWorld } from '../simulate/build'
import { World } from '../simulate/world'
import { Replay } from './replay'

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
  private readonly world: World
  private readonly replay: Replay
  private readonly random: Random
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
    const world = buildWorld(job.get('world'))
    const periods = world.panel.rows
    const methods = job.get('plans').length
    this.world = world
    this.replay = new Replay(job, world.panel, periods, periods)
    this.random = new Random(u64(job.number('seed')))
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

  run(first: i64, count: i64, repeats: i64, clusterSize: i64): void {
    const perCluster = (this.spans.length >> 1) * this.methods
    const firstCluster = first / clusterSize
    const clusterLosses = Vector.zeros(i32((first + count - 1) / clusterSize - firstCluster + 1) * perCluster)
    for (let n = first; n < first + count; n++) {
      if (n == first || n % repeats == 0) this.drawParameters(n / repeats)
      this.replicate(n / repeats, n % repeats)
      this.addPeriods()
      this.addSpans(clusterLosses.from(i32(n / clusterSize - firstCluster) * perCluster))
      this.addPairs()
    }
    publishAddress('clusterLosses', clusterLosses.address)
    publishAddress('errors', this.errors.address)
    publishAddress('squaredErrors', this.squaredErrors.address)
    publishAddress('wins', this.wins.address)
    publishAddress('pairWins', this.pairWins.address)
  }

  private drawParameters(draw: i64): void {
    this.random.select(draw, -1)
    this.world.drawParameters(this.random)
  }

  private replicate(draw: i64, repeat: i64): void {
    this.random.select(draw, repeat)
    this.world.generate(this.random)
    this.replay.run()
  }

  /** Also turns the replay's forecasts into errors. */
  private addPeriods(): void {
    const actual = this.world.panel.actual
    const periods = this.periods
    for (let k = 0; k < this.methods; k++) {
      const errors = this.replay.forecasts.row(k)
      const sums = this.errors.from(k * periods)
      const squares = this.squaredErrors.from(k * periods)
      for (let t = 0; t < periods; t += 2) errors.setPair(t, sub(actual.pair(t), errors.pair(t)))
      // The totals have no gap between methods, so the spare element must add nothing.
      errors[periods] = 0
      for (let t = 0; t < periods; t += 2) {
        sums.setPair(t, add(sums.pair(t), errors.pair(t)))
        squares.setPair(t, mulAdd(errors.pair(t), errors.pair(t), squares.pair(t)))
      }
    }
  }

  private addSpans(totals: Vector): void {
    const methods = this.methods
    const losses = this.losses
    for (let s = 0; 2 * s < this.spans.length; s++) {
      const from = this.spans[2 * s]
      for (let k = 0; k < methods; k++) {
        const errors = this.replay.forecasts.row(k).from(from)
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

  private addPairs(): void {
    for (let p = 0; 2 * p < this.pairs.length; p++) {
      const own = this.replay.forecasts.row(this.pairs[2 * p])
      const rival = this.replay.forecasts.row(this.pairs[2 * p + 1])
      const wins = this.pairWins.from(p * this.periods)
      for (let t = 0; t < this.periods; t++) wins[t] = wins[t] + win(abs(own[t]), abs(rival[t]))
    }
  }
}

export function runSimulation(node: i32, first: f64, count: f64): void {
  const job = new Plan(node)
  new Simulation(job).run(i64(first), i64(count), i64(job.number('repeats')), i64(job.number('clusterSize')))
}

export function runSample(node: i32): void {
  const job = new Plan(node)
  const world = buildWorld(job.get('world'))
  const random = new Random(u64(job.number('seed')))
  random.select(i64(job.number('draw')), -1)
  world.drawParameters(random)
  random.select(i64(job.number('draw')), i64(job.number('repeat')))
  world.generate(random)
  world.panel.publish()
}
