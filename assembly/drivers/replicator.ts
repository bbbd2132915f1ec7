import { Lanes as SingleLanes } from '../lanes.single/lanes'
import { Lanes } from '../lanes/lanes'
import { Matrix } from '../math/matrix'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Random } from '../random/random'
import { buildWorld } from '../simulate/build'
import { World } from '../simulate/world'
import { FastPath } from './fast-path'
import { Panel } from './panel'
import { Replay } from './replay'

/** These keep a batch's tables within memory. */
const MOST_CELLS = 1000000
const MOST_METHOD_CELLS = 5000000

function fastPathFor(job: Plan, panel: Panel): FastPath | null {
  const cells = i64(panel.rows) * panel.width
  const isSmall = cells <= MOST_CELLS && cells * job.get('plans').length <= MOST_METHOD_CELLS
  if (!isSmall || !panel.isBalanced || job.integer('delay') != 1) return null
  if (job.is('precision', 'single')) return new SingleLanes(panel)
  return new Lanes(panel)
}

/** Runs a batch of replications, each method in SIMD lanes if it can be and on its general kernel if not. */
export class Replicator {
  readonly periods: i32
  readonly methods: i32
  /** Even. */
  readonly batchSize: i32
  private readonly world: World
  private readonly random: Random
  private readonly repeats: i64
  private readonly errors: Matrix
  private readonly lanes: FastPath | null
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
    const lanes = fastPathFor(job, panel)
    const batchSize = lanes ? lanes.batchSize : 2
    const errors = new Matrix(plans.length, (panel.rows + 1) * batchSize)
    const generalPlans: Plan[] = []
    const lanePlans: Plan[] = []
    const generalPositions: i32[] = []
    const lanePositions: i32[] = []
    for (let k = 0; k < plans.length; k++) {
      const isInLanes = lanes !== null && lanes.add(plans[k], errors.row(k))
      ;(isInLanes ? lanePlans : generalPlans).push(plans[k])
      ;(isInLanes ? lanePositions : generalPositions).push(k)
    }
    this.periods = panel.rows
    this.methods = plans.length
    this.batchSize = batchSize
    this.world = world
    this.random = new Random(u64(job.number('seed')))
    this.repeats = i64(job.number('repeats'))
    this.errors = errors
    this.lanes = lanes
    this.general = new Replay(generalPlans, panel, delay, panel.rows, panel.rows)
    this.fallback = new Replay(lanePlans, panel, delay, panel.rows, panel.rows)
    this.generalPositions = generalPositions
    this.lanePositions = lanePositions
  }

  /** By period and replication, after `run`; 0 for the replications that a short batch lacks. */
  @inline errorsOf(method: i32): Vector {
    return this.errors.row(method)
  }

  run(first: i64, count: i32): void {
    const lanes = this.lanes
    for (let b = 0; b < count; b++) {
      this.generate(first + b)
      this.replay(this.general, this.generalPositions, b)
      if (lanes) lanes.load(this.world.panel, b)
    }
    if (lanes) lanes.run()
    for (let b = 0; b < count; b++) {
      if (!lanes || !lanes.isSpoilt(b)) continue
      this.generate(first + b)
      this.replay(this.fallback, this.lanePositions, b)
    }
    for (let b = count; b < this.batchSize; b++) this.clear(b)
  }

  private generate(replication: i64): void {
    const draw = replication / this.repeats
    if (draw != this.draw) this.world.drawParameters(this.random.select(draw, -1))
    this.draw = draw
    this.world.generate(this.random.select(draw, replication % this.repeats))
  }

  private replay(replay: Replay, positions: i32[], b: i32): void {
    if (positions.length == 0) return
    replay.run()
    const actual = this.world.panel.actual
    const batchSize = this.batchSize
    for (let k = 0; k < positions.length; k++) {
      const forecasts = replay.forecasts.row(k)
      const out = this.errorsOf(positions[k]).from(b)
      for (let t = 0, periods = this.periods; t < periods; t++) out[t * batchSize] = actual[t] - forecasts[t]
    }
  }

  private clear(b: i32): void {
    for (let k = 0; k < this.methods; k++) {
      const out = this.errorsOf(k).from(b)
      for (let t = 0; t < this.periods; t++) out[t * this.batchSize] = 0
    }
  }
}
