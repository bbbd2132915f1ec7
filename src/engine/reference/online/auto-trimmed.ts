import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import { cutByPercent, weightByCut } from '../combiners/trimmed.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import { TIE, snap } from '../math/rounding.js'
import { least } from '../math/vector.js'
import { Loss } from '../parts/loss.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'

/** The whole percentages from 0 to 50. */
const CANDIDATES = 51

/** The trimmed or winsorised mean, at the least percentage with the best record. */
export class AutoTrimmed extends Combiner {
  private readonly isWinsorized: boolean
  private readonly loss: Loss
  private readonly record: Record
  private readonly candidates = new Row(CANDIDATES)
  private readonly losses = new Float64Array(CANDIDATES)
  private readonly errors = new Float64Array(this.width)

  constructor(plan: PlanOf<'trimmed-auto'> | PlanOf<'winsorized-auto'>, width: number) {
    super(width)
    this.isWinsorized = plan.method === 'winsorized-auto'
    this.loss = new Loss(plan)
    this.record = new Record(plan, CANDIDATES)
  }

  update(row: Row): void {
    const { actual, count: n } = row
    this.loss.observe(row)
    for (let i = 0; i < n; i++) this.errors[i] = row.error(i)
    const sorted = this.errors.subarray(0, n).sort()
    for (let percent = 0; percent < CANDIDATES; percent++) {
      const cut = cutByPercent(n, percent)
      let error = 0
      for (let rank = 0; rank < n; rank++)
        error += weightByCut(rank, n, cut, this.isWinsorized) * sorted[rank]
      this.losses[percent] = this.loss.value(snap(error, actual), actual)
    }
    this.record.add(this.candidates, this.losses)
  }

  visit(state: StateVisitor): void {
    this.record.visit(state, 'record')
    this.loss.visit(state)
  }

  protected weigh(row: Row): void {
    const n = row.count
    if (this.record.read(this.candidates) === 0) return this.weighEqually(row)
    const bound = least(this.record.means, CANDIDATES) * (1 + TIE)
    const percent = this.record.means.findIndex((mean) => mean <= bound)
    const cut = cutByPercent(n, percent)
    distribute(this.weights, rankWithTies(row.forecasts, n, 0), (rank) =>
      weightByCut(rank, n, cut, this.isWinsorized),
    )
  }
}
