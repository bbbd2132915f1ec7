import type { CombiningEngine, MethodRun, Stream, Weighting } from '../engine/engine.js'
import { findMethod, type Plan } from '../methods/catalogue.js'
import type { Panel } from '../panel/panel.js'
import { checkWidth } from '../panel/values.js'
import { PoolMember } from './pool-member.js'
import { Agenda, learningLimits, ownLimit, type Timed } from './pool-schedule.js'
import type { Settings } from './settings.js'

const SAME = 1e-12

/** Is told the weights behind each forecast of each method that learns. */
export type PoolWatcher = (plan: Plan, t: number, weighting: Weighting) => void

export interface PooledSeries extends Timed {
  panel: Panel
  watch?: PoolWatcher
}

/**
 * Runs one combiner for each method over all the series, in order of time, and gives each series' runs.
 * The rows of one period are learned in the order of the series.
 */
export function runPool(
  engine: CombiningEngine,
  pool: readonly PooledSeries[],
  settings: Settings,
): MethodRun[][] {
  const { methods, burnIn, train } = settings
  const scoreFrom = Math.max(burnIn, train ?? 0)
  const plans = methods.map(({ plan }) => plan)
  // A method that does not learn has nothing to pool, and is spared the rounding of a change of units.
  const alone = plans.filter((plan) => findMethod(plan.method)?.tags.includes('memoryless'))
  const learners = plans.filter((plan) => !alone.includes(plan))
  const pooled = new Sweep(engine, pool, learners, scoreFrom).run(train ?? Infinity)
  return pool.map(({ panel }, s) => {
    const rows = panel.actual.length
    const job = { plans: alone, delay: 1, train: rows, scoreFrom: Math.min(scoreFrom, rows) }
    const own = alone.length === 0 ? [] : engine.backtest(panel, job).runs
    return plans.map((plan) => own[alone.indexOf(plan)] ?? pooled[s][learners.indexOf(plan)])
  })
}

/** One pass through time. At each moment the pool first learns what has become known, then forecasts. */
class Sweep {
  private readonly members: PoolMember[]
  private readonly streams: Stream[]
  private readonly row: Float64Array
  private readonly runs: MethodRun[][]

  constructor(
    engine: CombiningEngine,
    private readonly pool: readonly PooledSeries[],
    private readonly plans: readonly Plan[],
    private readonly scoreFrom: number,
  ) {
    const names = [...new Set(pool.flatMap(({ panel }) => panel.forecasters))].sort()
    checkWidth(names.length, '--pool')
    const columnOf = new Map(names.map((name, j) => [name, j]))
    this.members = pool.map(({ panel }) => new PoolMember(panel, columnOf))
    this.streams = plans.map((plan) => engine.stream(plan, names.length))
    this.row = new Float64Array(names.length)
    this.runs = pool.map(({ panel }) =>
      plans.map(() => ({
        forecast: new Array<number>(panel.actual.length).fill(NaN),
        weights: [],
        intercept: 0,
        equalWeightRows: 0,
        // A stream does not tell the weights within a stack.
        blend: [],
      })),
    )
  }

  run(train: number): MethodRun[][] {
    const [lessons, forecasts, weighings] = [new Agenda(), new Agenda(), new Agenda()]
    learningLimits(this.pool).forEach((limits, s) => {
      const series = this.pool[s]
      const { actual, starts } = series.panel
      const rows = actual.length
      let latest = 0
      for (let t = 0; t < rows; t++) {
        if (starts[t + 1] === starts[t]) continue
        latest = t
        forecasts.add(limits[t], s, t)
        if (t < train && !Number.isNaN(actual[t])) lessons.add(series.knownAt[t], s, t)
      }
      // As in a backtest: the weights behind an open last row, or else those that the next row would get.
      const next = Number.isNaN(actual[rows - 1]) ? NaN : ownLimit(series, rows)
      weighings.add(next > limits[rows - 1] ? next : limits[rows - 1], s, latest)
    })
    const times = new Set([lessons, forecasts, weighings].flatMap((agenda) => [...agenda.times()]))
    for (const time of Float64Array.from(times).sort()) {
      lessons.visit(time, (s, t) => this.learn(s, t))
      forecasts.visit(time, (s, t) => this.forecast(s, t))
      weighings.visit(time, (s, t) => this.weigh(s, t))
    }
    return this.runs
  }

  private learn(s: number, t: number): void {
    const unit = this.members[s].showKnown(t, this.row)
    if (unit === 0) return
    for (const stream of this.streams) stream.update(this.row, this.pool[s].panel.actual[t] / unit)
  }

  private forecast(s: number, t: number): void {
    const { row, streams } = this
    const unit = this.members[s].showOpen(t, row)
    const mean = this.members[s].meanAt(t)
    for (let k = 0; k < streams.length; k++) {
      const run = this.runs[s][k]
      run.forecast[t] = unit * streams[k].predict(row)
      this.pool[s].watch?.(this.plans[k], t, this.weighting(s, k, unit))
      const isMean = Math.abs(run.forecast[t] - mean) <= SAME * (Math.abs(mean) + unit)
      if (!isMean || !isEqualWeighting(streams[k].explain(row), row)) continue
      if (t >= this.scoreFrom) run.equalWeightRows++
    }
  }

  private weigh(s: number, t: number): void {
    const unit = this.members[s].showOpen(t, this.row)
    this.runs[s].forEach((run, k) => Object.assign(run, this.weighting(s, k, unit)))
  }

  /** For the row on show, in the series' own columns and units. */
  private weighting(s: number, k: number, unit: number): Weighting {
    const { weights, intercept } = this.streams[k].explain(this.row)
    return { weights: this.members[s].places.map((j) => weights[j]), intercept: unit * intercept }
  }
}

/** A stream does not say whether it could be estimated, so this stands in. A lone forecast tells nothing. */
function isEqualWeighting({ weights }: Weighting, row: Float64Array): boolean {
  const present = weights.filter((_, j) => !Number.isNaN(row[j]))
  return present.length > 1 && present.every((weight) => Math.abs(weight * present.length - 1) <= SAME)
}
