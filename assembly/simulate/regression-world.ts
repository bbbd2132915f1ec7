import { portableExp } from '../math/portable'
import { Ranking } from '../math/ranking'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Quantity } from '../random/distribution'
import { Random } from '../random/random'
import { BestSubsets } from './best-subsets'
import { FittedWorld } from './fitted-world'

/** A linear outcome on normal predictors (Qian and others 2019, Cases 1 to 5 and section 8). */
export class RegressionWorld extends FittedWorld {
  private readonly predictors: i32
  private readonly correlation: f64
  private readonly persistence: f64
  private readonly exponentials: i32[] = []
  private readonly quantity: Quantity
  private readonly coefficients: Vector
  private readonly search: BestSubsets | null
  private readonly hasIntercept: bool
  private readonly criteria: Vector
  private readonly ranking: Ranking

  constructor(plan: Plan) {
    super(plan, 1 + plan.integer('predictors') + plan.get('exponentials').length)
    const predictors = plan.integer('predictors')
    this.predictors = predictors
    this.correlation = plan.number('correlation')
    this.persistence = plan.number('persistence')
    this.quantity = new Quantity(plan.get('coefficients'))
    this.coefficients = Vector.zeros(predictors)
    this.search = plan.get('screening').exists ? new BestSubsets(predictors) : null
    this.hasIntercept = plan.get('screening').flag('intercept')
    this.criteria = Vector.zeros(predictors)
    this.ranking = new Ranking(predictors)
    const exponentials = plan.get('exponentials')
    for (let k = 0; k < exponentials.length; k++) this.exponentials.push(i32(exponentials.at(k).value))
  }

  drawParameters(random: Random): void {
    this.quantity.fill(this.coefficients, this.predictors, random)
  }

  protected fillTable(random: Random): void {
    const p = this.predictors
    const correlation = this.correlation
    const persistence = this.persistence
    const ownShare = sqrt(1 - correlation * correlation)
    const renewal = sqrt(1 - persistence * persistence)
    for (let s = 0; s < this.estimation + this.panel.rows; s++) {
      const row = this.table.row(s)
      row[0] = 1
      random.fillNormal(row.from(1), p)
      let innovation: f64 = 0
      let outcome = this.noise.sample(random)
      for (let k = 1; k <= p; k++) {
        innovation = k == 1 ? row[k] : correlation * innovation + ownShare * row[k]
        row[k] = s == 0 ? innovation : persistence * this.table.row(s - 1)[k] + renewal * innovation
        outcome += this.coefficients[k - 1] * row[k]
      }
      for (let e = 0; e < this.exponentials.length; e++)
        row[p + 1 + e] = portableExp(row[this.exponentials[e]])
      row[this.featureCount] = outcome
    }
  }

  /** The best subset of each size, ranked by the ABC criterion (Yang 1999). */
  protected chooseCandidates(): void {
    const search = this.search
    if (!search) return
    const p = this.predictors
    search.search(this.products, this.featureCount, this.hasIntercept)
    const variance = search.residuals[p] / f64(this.estimation - p - i32(this.hasIntercept))
    let subsetCount: f64 = 1
    for (let size = 1; size <= p; size++) {
      subsetCount = (subsetCount * f64(p + 1 - size)) / f64(size)
      this.criteria[size - 1] = search.residuals[size] + variance * (2 * f64(size) + Math.log(subsetCount))
    }
    this.ranking.sort(this.criteria, p)
    for (let j = 0; j < this.candidates.length; j++) {
      const candidate = this.candidates[j]
      const subset = search.subsets[this.ranking.order[j] + 1]
      candidate.size = 0
      if (this.hasIntercept) candidate.features[candidate.size++] = 0
      for (let k = 0; k < p; k++) if (subset & (1 << k)) candidate.features[candidate.size++] = k + 1
    }
  }
}
