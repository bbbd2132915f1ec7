import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { Ranking } from '../math/ranking'
import { PERFECT, TIE } from '../math/rounding'
import { Vector, addScaled, fill, scale } from '../math/vector'
import { Plan } from '../plan'
import { KMeans } from './k-means'
import { Refitted } from './refitted'
import { Regressor } from './regressor'

/** Averages clusters of forecasters, then combines them (Aiolfi and Timmermann 2006; Timmermann 2006, 43 and 44). */
export class Cluster extends Refitted {
  private readonly clusters: i32
  private readonly isByCorrelation: bool
  private readonly keepsBest: bool
  /** 0 for plain least squares. */
  private readonly kappa: f64
  private readonly kMeans: KMeans
  private readonly ranking: Ranking
  private readonly regressor!: Regressor
  private readonly points: Columns = new Columns()
  private readonly columns: Columns = new Columns()
  private readonly byCluster: Vector
  private readonly places: Indices

  constructor(plan: Plan, width: i32) {
    super(plan, width, 2, plan.integer('clusters'))
    this.clusters = plan.integer('clusters')
    this.isByCorrelation = plan.is('by', 'correlation')
    this.keepsBest = plan.is('strategy', 'best')
    this.kappa = plan.is('strategy', 'shrunk') ? plan.number('kappa') : 0
    this.kMeans = new KMeans(width)
    this.ranking = new Ranking(width)
    this.byCluster = Vector.zeros(width + 1)
    this.places = Indices.ascending(width)
    this.regressor = new Regressor(this.sample, min(plan.integer('clusters'), width), false, false)
  }

  protected fit(): bool {
    const p = this.sample.p
    const kMeans = this.kMeans
    this.ranking.sort(this.sample.meanSquares, p)
    if (this.isByCorrelation) this.placeByCorrelation()
    else this.placeByError()
    kMeans.run(this.points, this.ranking.order, p, this.isByCorrelation ? p : 1, this.clusters)
    let used = 0
    for (let c = 0; c < kMeans.count; c++) if (kMeans.sizes[c] > 0) this.places[c] = used++
    if (this.keepsBest) this.pickBest(used)
    else this.regress(used)
    for (let m = 0; m < p; m++)
      this.solution[m] = this.byCluster[this.placeOf(m)] / kMeans.sizes[kMeans.clusterOf[m]]
    this.solution[p] = 0
    return true
  }

  private placeOf(m: i32): i32 {
    return this.places[this.kMeans.clusterOf[m]]
  }

  /** In units of the median, so that telling points apart is free of the data's units. */
  private placeByError(): void {
    const points = this.points.reserve(this.sample.p, 1)
    const unit = max(this.ranking.median(), PERFECT)
    for (let m = 0; m < this.sample.p; m++) points.at(m)[0] = min(this.sample.meanSquares[m] / unit, 1e100)
  }

  private placeByCorrelation(): void {
    const sample = this.sample
    const errors = this.columns.reserve(sample.p, sample.n)
    for (let m = 0; m < sample.p; m++) {
      const own = sample.errorsOf(errors.at(m), m)
      sample.centre(own)
      const variance = sample.moment(own, own)
      scale(
        own,
        own,
        variance > max(1e-20 * sample.meanSquares[m], PERFECT) ? 1 / sqrt(variance) : 0,
        sample.n,
      )
    }
    sample.fillMoments(this.points.reserve(sample.p, sample.p), errors, sample.p)
  }

  /** The cluster whose members have the least error on average. */
  private pickBest(used: i32): void {
    const errors = this.byCluster
    fill(errors, 0, used)
    for (let m = 0; m < this.sample.p; m++) {
      const place = this.placeOf(m)
      errors[place] = errors[place] + this.sample.meanSquares[m] / this.kMeans.sizes[this.kMeans.clusterOf[m]]
    }
    let best = 0
    for (let c = 1; c < used; c++) if (errors[c] < errors[best] * (1 - TIE)) best = c
    for (let c = 0; c < used; c++) errors[c] = f64(c == best)
  }

  private regress(used: i32): void {
    const sample = this.sample
    const means = this.columns.reserve(used, sample.n)
    for (let c = 0; c < used; c++) fill(means.at(c), 0, sample.n)
    for (let m = 0; m < sample.p; m++) {
      addScaled(
        means.at(this.placeOf(m)),
        sample.deviations.at(m),
        1 / this.kMeans.sizes[this.kMeans.clusterOf[m]],
        sample.n,
      )
    }
    this.regressor.solve(this.byCluster, means, used, sample.residuals)
    const trust = max(1 - (this.kappa * f64(used)) / f64(sample.n - used), 0)
    for (let c = 0; c < used; c++) this.byCluster[c] = trust * this.byCluster[c] + (1 - trust) / f64(used)
  }
}
