import { Proportional } from '../combiners/combiner'
import { Matrix } from '../math/matrix'
import { add, both, div, magnitude, mul, mulAdd, sub } from '../math/simd'
import { Vector, dot, fill, largest, sum } from '../math/vector'
import { Loss, lossKindOf } from '../parts/loss'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Contests } from './contests'

const SETTLED: f64 = 1e-13
const MOST_ITERATIONS = 1000

/** The leading eigenvector of the pairwise odds of winning (Gupta and Wilton 1987); Timmermann 3.5. */
export class OddsMatrix extends Proportional {
  private readonly prior: f64
  private readonly loss: Loss
  private readonly contests: Contests
  private readonly odds: Matrix
  private readonly scratch: Vector

  constructor(plan: Plan, width: i32) {
    super(width)
    this.prior = plan.number('prior')
    this.loss = new Loss(lossKindOf(plan), plan, width)
    this.contests = new Contests(plan, width)
    this.odds = new Matrix(width, width)
    this.scratch = Vector.zeros(width)
  }

  visit(): void {
    this.contests.visit()
    this.loss.visit()
  }

  protected shares(row: Row): Vector | null {
    if (this.contests.discount.rows == 0) return null
    this.setOdds(row)
    fill(this.weights, 1 / f64(row.count), row.count)
    for (let k = 0; k < MOST_ITERATIONS; k++) if (!(this.iterate(row.count) > SETTLED)) break
    return this.weights
  }

  protected learn(row: Row): void {
    this.loss.observe(row)
    this.contests.add(row, this.loss.evaluate(row.errors(), row.count, row.actual))
  }

  protected reset(): void {
    this.contests.reset()
    this.loss.reset()
  }

  private setOdds(row: Row): void {
    const n = row.count
    const columns = row.columns
    const table = this.contests.wins
    const prior = both(this.prior * this.contests.discount.weight)
    for (let i = 0; i < n; i++) {
      const own = columns[i]
      const wins = row.gather(table.row(own), this.scratch)
      const odds = this.odds.row(i)
      for (let j = 0; j < n; j += 2) {
        const defeats = f64x2(table.row(columns[j])[own], table.row(columns[min(j + 1, n - 1)])[own])
        odds.setPair(j, div(add(wins.pair(j), prior), add(defeats, prior)))
      }
    }
  }

  /**
   * One step of the power method; returns the largest change. The eigenvalue exceeds n as far as
   * the odds are inconsistent, and shifting by that much damps the cycles that would slow it.
   */
  private iterate(n: i32): f64 {
    const weights = this.weights
    const image = this.scratch
    for (let i = 0; i < n; i++) image[i] = dot(this.odds.row(i), weights, n)
    const eigenvalue = sum(image, n)
    const shift = max(eigenvalue - f64(n), 0) / 2
    const perTotal = both(1 / (eigenvalue + shift))
    for (let i = 0; i < n; i += 2) {
      const next = mul(mulAdd(weights.pair(i), both(shift), image.pair(i)), perTotal)
      image.setPair(i, magnitude(sub(next, weights.pair(i))))
      weights.setPair(i, next)
    }
    return largest(image, n)
  }
}
