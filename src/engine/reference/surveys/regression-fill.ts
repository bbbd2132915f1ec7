import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { snap } from '../math/rounding.js'
import { clamp } from '../math/vector.js'
import { History } from '../parts/history.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'
import type { Fill } from './fill.js'

/**
 * The row's mean + β × the sum of the forecaster's latest deviations from it (Zhao, section 4).
 * Stand-ins feed later sums, so |β| is held to 1 / lags: beyond that a gap would grow without bound.
 */
export class RegressionFill implements Fill {
  readonly rowShare = 1
  private readonly bound: number
  private readonly deviations: History
  private readonly products: Record
  private readonly squares: Record
  private readonly everyone: Row

  constructor(plan: PlanOf<'imputed'>, width: number) {
    this.bound = 1 / plan.lags
    this.deviations = new History(width, plan.lags)
    this.products = new Record(plan, width)
    this.squares = new Record(plan, width)
    this.everyone = new Row(width)
  }

  offsets(): Float64Array {
    const { products, squares, bound } = this
    products.read(this.everyone)
    squares.read(this.everyone)
    return squares.means.map((square, j) =>
      square > 0 ? clamp(products.means[j] / square, -bound, bound) * this.recentSum(j) : 0,
    )
  }

  learn(row: Row, filled: Row): void {
    const mean = row.mean()
    const deviationsOf = ({ forecasts, count }: Row): Float64Array =>
      forecasts.subarray(0, count).map((forecast) => snap(forecast - mean, mean))
    const recent = Float64Array.from(row.columns.subarray(0, row.count), (j) => this.recentSum(j))
    const products = deviationsOf(row).map((deviation, i) => recent[i] * deviation)
    const squares = recent.map((sum) => sum * sum)
    this.products.add(row, products)
    this.squares.add(row, squares)
    this.deviations.push(filled, deviationsOf(filled), 1)
  }

  visit(state: StateVisitor): void {
    this.products.visit(state, 'products')
    this.squares.visit(state, 'squares')
    state.enter('deviations')
    this.deviations.visit(state, this.squares.discount.rows, false)
    state.leave()
  }

  private recentSum(column: number): number {
    let total = 0
    for (const { values } of this.deviations.entries)
      if (!Number.isNaN(values[column])) total += values[column]
    return total
  }
}
