import { Indices } from '../math/indices'
import { Matrix } from '../math/matrix'
import { Triangle } from '../math/triangle'
import { Vector, addScaled, fill } from '../math/vector'
import { Plan } from '../plan'
import { Distribution } from '../random/distribution'
import { Random } from '../random/random'
import { World } from './world'

/** A feature with less than this share of its own left after the earlier ones is left out. */
const DEPENDENT: f64 = 1e-10

/** A linear model on some of the features. */
export class Candidate {
  readonly features: Indices
  size: i32 = 0
  readonly coefficients: Vector

  constructor(capacity: i32) {
    this.features = Indices.ascending(capacity)
    this.coefficients = Vector.zeros(capacity)
  }

  forecast(row: Vector): f64 {
    let total: f64 = 0
    for (let k = 0; k < this.size; k++) total += this.coefficients[k] * row[this.features[k]]
    return total
  }
}

/** A world whose forecasters are models fitted by least squares to the rows before. */
export abstract class FittedWorld extends World {
  protected readonly estimation: i32
  protected readonly noise: Distribution
  protected readonly candidates: Candidate[] = []
  /** For the estimation rows and then the periods: the constant, the other features, the outcome. */
  protected readonly table: Matrix
  /** The sums of products of the table's columns. */
  protected readonly products: Matrix
  private readonly refit: bool
  private readonly triangle: Triangle

  constructor(
    plan: Plan,
    protected readonly featureCount: i32,
  ) {
    super(plan, true)
    this.estimation = plan.integer('estimation')
    this.noise = new Distribution(plan.get('noise'))
    this.table = new Matrix(plan.integer('estimation') + plan.integer('periods'), featureCount + 1)
    this.products = new Matrix(featureCount + 1, featureCount + 1)
    this.refit = plan.flag('refit')
    this.triangle = new Triangle(featureCount + 1)
    for (let j = 0; j < plan.integer('forecasters'); j++) {
      const features = plan.get('models').at(j)
      const candidate = new Candidate(featureCount)
      candidate.size = features.length
      for (let k = 0; k < features.length; k++) candidate.features[k] = i32(features.at(k).value)
      this.candidates.push(candidate)
    }
  }

  generate(random: Random): void {
    const panel = this.panel
    this.fillTable(random)
    for (let v = 0; v <= this.featureCount; v++) fill(this.products.row(v), 0, this.featureCount + 1)
    for (let s = 0; s < this.estimation; s++) this.include(this.table.row(s))
    this.chooseCandidates()
    for (let t = 0; t < panel.rows; t++) {
      const row = this.table.row(this.estimation + t)
      for (let j = 0; j < panel.width; j++) {
        if (t == 0 || this.refit) this.fit(this.candidates[j])
        panel.forecasts[t * panel.width + j] = this.candidates[j].forecast(row)
      }
      panel.actual[t] = row[this.featureCount]
      if (this.refit) this.include(row)
    }
  }

  protected abstract fillTable(random: Random): void

  /** Called when `products` covers the estimation rows. */
  protected chooseCandidates(): void {}

  private include(row: Vector): void {
    for (let v = 0; v <= this.featureCount; v++)
      addScaled(this.products.row(v), row, row[v], this.featureCount + 1)
  }

  private fit(candidate: Candidate): void {
    const triangle = this.triangle
    const features = candidate.features
    const n = candidate.size
    triangle.rank = 0
    triangle.columns = n + 1
    for (let k = 0; k < n; k++) {
      const sums = this.products.row(features[k])
      const row = triangle.upper.row(k)
      for (let c = k + 1; c < n; c++) row[c] = sums[features[c]]
      row[n] = sums[this.featureCount]
      let pivot = sums[features[k]]
      for (let i = 0; i < k; i++)
        pivot -= triangle.upper.row(i)[k] * triangle.upper.row(i)[k] * triangle.pivots[i]
      const isIndependent = pivot > DEPENDENT * sums[features[k]]
      // An infinite pivot leaves a row of zeros, and so a coefficient of zero.
      triangle.eliminate(isIndependent ? pivot : Infinity)
      if (!isIndependent) triangle.pivots[k] = 0
    }
    triangle.solve(candidate.coefficients, n)
  }
}
