import { Lanes } from '../lanes/lanes'
import { Matrix } from '../math/matrix'
import { sub } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Random } from '../random/random'
import { buildWorld } from '../simulate/build'
import { World } from '../simulate/world'
import { Replay } from './replay'

/** Runs replications two at a time, each method in SIMD lanes if it can be and on its general kernel if not. */
export class Replicator {
  readonly periods: i32
  readonly methods: i32
  private readonly world: World
  private readonly random: Random
  private readonly repeats: i64
  private readonly errors: Matrix
  private readonly lanes: Lanes | null
  private readonly general: Replay
  /** The lane methods again, for a replication that spoils its lane. */
  private readonly fallback: Replay
  /** Each method's position among the job's. */
  private readonly generalPositions: i32[]
  private readonly lanePositions: i32[]
  private draw: i64 = -1

  constructor(job: Plan) {
    const world = buildWorld(job.get('world'))
    const panel = world.panel
    const plans = job.get('plans').items()
    const delay = job.integer('delay')
    const lanes = Lanes.suit(panel, delay, plans.length) ? new Lanes(panel) : null
    const generalPlans: Plan[] = []
    const lanePlans: Plan[] = []
    const generalPositions: i32[] = []
    const lanePositions: i32[] = []
    for (let k = 0; k < plans.length; k++) {
      const isInLanes = lanes !== null && lanes.add(plans[k])
      ;(isInLanes ? lanePlans : generalPlans).push(plans[k])
      ;(isInLanes ? lanePositions : generalPositions).push(k)
    }
    this.periods = panel.rows
    this.methods = plans.length
    this.world = world
    this.random = new Random(u64(job.number('seed')))
    this.repeats = i64(job.number('repeats'))
    this.errors = new Matrix(2 * plans.length, panel.rows)
    this.lanes = lanes
    this.general = new Replay(generalPlans, panel, delay, panel.rows, panel.rows)
    this.fallback = new Replay(lanePlans, panel, delay, panel.rows, panel.rows)
    this.generalPositions = generalPositions
    this.lanePositions = lanePositions
  }

  /** By period, after `run`. */
  errorsOf(lane: i32, method: i32): Vector {
    return this.errors.row(lane * this.methods + method)
  }

  /** `count` is 1 or 2. */
  run(first: i64, count: i32): void {
    const lanes = this.lanes
    for (let lane = 0; lane < count; lane++) {
      this.generate(first + lane)
      this.replay(this.general, this.generalPositions, lane)
      if (lanes) lanes.load(this.world.panel, lane)
    }
    if (!lanes) return
    lanes.run()
    for (let lane = 0; lane < count; lane++) {
      if (!lanes.isSpoilt(lane)) this.collect(lanes, lane)
      else {
        this.generate(first + lane)
        this.replay(this.fallback, this.lanePositions, lane)
      }
    }
  }

  private generate(replication: i64): void {
    const draw = replication / this.repeats
    if (draw != this.draw) this.world.drawParameters(this.random.select(draw, -1))
    this.draw = draw
    this.world.generate(this.random.select(draw, replication % this.repeats))
  }

  private replay(replay: Replay, positions: i32[], lane: i32): void {
    if (positions.length == 0) return
    replay.run()
    const actual = this.world.panel.actual
    for (let k = 0; k < positions.length; k++) {
      const forecasts = replay.forecasts.row(k)
      const out = this.errorsOf(lane, positions[k])
      for (let t = 0, periods = this.periods; t < periods; t += 2)
        out.setPair(t, sub(actual.pair(t), forecasts.pair(t)))
    }
  }

  private collect(lanes: Lanes, lane: i32): void {
    for (let k = 0; k < lanes.methods.length; k++) {
      const errors = lanes.methods[k].errors.from(lane)
      const out = this.errorsOf(lane, this.lanePositions[k])
      for (let t = 0, periods = this.periods; t < periods; t++) out[t] = errors[2 * t]
    }
  }
}
