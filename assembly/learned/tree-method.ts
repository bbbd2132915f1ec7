import { Refitted } from '../fitted/refitted'
import { Ranking } from '../math/ranking'
import { snap } from '../math/rounding'
import { Vector, dot, fill, shift, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Random } from '../random/random'
import { Ensemble } from './ensemble'
import { foldStart } from './folds'
import { Splitter } from './splitter'
import { FEWEST_ROWS, TrainingSet } from './training-set'
import { Tree } from './tree'

/** Trees are costly, so by default they are grown again only when this share of the rows is new. */
const STALE_SHARE: f64 = 0.1

/** A forecast by trees. The weights reported are the forecasters' importance, and the intercept is the rest. */
export abstract class TreeMethod extends Refitted {
  protected readonly set: TrainingSet
  protected readonly tree: Tree
  protected readonly ensemble: Ensemble
  protected readonly folds: i32
  protected readonly repeats: i32
  protected readonly subsample: f64
  protected heldOutStart: i32 = 0
  protected heldOutEnd: i32 = 0
  private readonly splitter: Splitter
  private readonly random: Random
  private readonly isCentred: bool
  private readonly point: Vector
  private readonly ranking: Ranking
  private repeat: i32 = 0
  private treesForecast: f64 = 0

  constructor(plan: Plan, width: i32, leafSize: i32) {
    super(plan, width, FEWEST_ROWS - 1, 0, STALE_SHARE)
    const set = new TrainingSet(width)
    const splitter = new Splitter(set, leafSize)
    const random = new Random(u64(plan.number('seed')))
    this.set = set
    this.splitter = splitter
    this.random = random
    this.tree = new Tree(set, splitter, random, width)
    this.ensemble = new Ensemble(width)
    this.folds = plan.integer('folds')
    this.repeats = plan.integer('repeats')
    this.subsample = plan.number('subsample')
    this.isCentred = plan.flag('centred')
    this.point = Vector.zeros(width)
    this.ranking = new Ranking(width)
  }

  /** Tunes and fits once, and adds 1 / `repeats` of the result to the ensemble. */
  protected abstract addRepeat(): void

  /** Every candidate meets the same random numbers in a fold. */
  protected holdOut(fold: i32): void {
    this.heldOutStart = foldStart(fold, this.folds, this.set.n)
    this.heldOutEnd = foldStart(fold + 1, this.folds, this.set.n)
    this.random.select(this.repeat, fold)
  }

  protected fit(): bool {
    const set = this.set
    set.load(this.archive, this.sample)
    if (this.isCentred) this.centreRows()
    const origin = this.splitter.load()
    shift(set.target, set.target, -origin, set.n)
    this.ensemble.clear(origin)
    for (this.repeat = 0; this.repeat < this.repeats; this.repeat++) this.addRepeat()
    this.shareImportance()
    return true
  }

  /** Not from the weights and intercept, whose sum loses digits beside a wild forecast. */
  protected forecast(row: Row): f64 {
    const linear = super.forecast(row)
    return this.isEstimated ? this.treesForecast : linear
  }

  protected solutionFor(row: Row): Vector {
    const p = this.set.p
    const point = this.point
    const positions = this.eligible.positions
    for (let m = 0; m < p; m++) point[m] = row.forecasts[positions[m]]
    const weighted = dot(this.solution, point, p)
    for (let k = 0; k < p; k++) point[k] = row.forecasts[positions[this.set.members[k]]]
    const centre = this.isCentred ? this.centrePoint() : 0
    this.treesForecast = centre + this.ensemble.predict(point)
    this.solution[p] = this.treesForecast - weighted
    return this.solution
  }

  /** Takes the median out of `point`, and returns it. */
  private centrePoint(): f64 {
    const point = this.point
    const p = this.set.p
    this.ranking.sort(point, p)
    const centre = this.ranking.median()
    for (let k = 0; k < p; k++) point[k] = snap(point[k] - centre, centre)
    return centre
  }

  private centreRows(): void {
    const set = this.set
    for (let t = 0; t < set.n; t++) {
      for (let k = 0; k < set.p; k++) this.point[k] = set.feature(k)[t]
      const centre = this.centrePoint()
      set.target[t] = snap(set.target[t] - centre, centre)
      for (let k = 0; k < set.p; k++) set.feature(k)[t] = this.point[k]
    }
  }

  /** Each forecaster's share of the gains. Twins share theirs. */
  private shareImportance(): void {
    const set = this.set
    const gains = this.ensemble.gains
    if (!(sum(gains, set.p) > 0)) fill(gains, 1, set.p)
    const total = sum(gains, set.p)
    for (let a = 0; a < set.p; a++) {
      let pooled: f64 = 0
      let twins = 0
      for (let b = 0; b < set.p; b++) {
        let t = 0
        while (t < set.n && set.feature(a)[t] == set.feature(b)[t]) t++
        if (t < set.n) continue
        pooled += gains[b]
        twins++
      }
      this.solution[set.members[a]] = pooled / twins / total
    }
  }
}
