import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import type { Entry } from '../parts/history.js'
import type { Row } from '../parts/row.js'
import { selectEligible } from '../regression/eligible.js'
import { Archive, type RefitPlan } from './archive.js'
import { Sample } from './sample.js'

/** The members' weights and then the intercept, or a way to get them from their forecasts and the pending rows. */
export type Fit = Float64Array | ((forecasts: Float64Array, pending: Entry[]) => Float64Array)

/** A method that is fitted afresh to stored rows, when they or the forecasters present have changed. */
export class Refitted extends Combiner {
  private readonly archive: Archive
  private latest: { key: string; fit: Fit | undefined } | undefined

  /** `fitTo` gives undefined while the method cannot be estimated. */
  constructor(
    plan: RefitPlan,
    width: number,
    private readonly needs: { extraUnknowns: number; mostWeights?: number; staleShare?: number },
    private readonly fitTo: (sample: Sample) => Fit | undefined,
  ) {
    super(width)
    this.archive = new Archive(plan, width, needs.staleShare)
  }

  update(row: Row): void {
    this.archive.add(row)
  }

  visit(state: StateVisitor): void {
    this.archive.visit(state)
  }

  protected weigh(row: Row): void {
    const { archive, needs } = this
    const members = selectEligible(row, archive.counts(), needs.extraUnknowns, needs.mostWeights)
    const key = [archive.version, ...members].join()
    if (this.latest?.key !== key) {
      this.latest = {
        key,
        fit: members.length > 0 ? this.fitTo(new Sample(archive.rows, members)) : undefined,
      }
    }
    const { fit } = this.latest
    if (fit === undefined) return this.weighEqually(row)
    const forecasts = Float64Array.from(members, (j) => row.forecasts[row.columns.indexOf(j)])
    this.adopt(row, members, typeof fit === 'function' ? fit(forecasts, archive.pending) : fit)
  }
}
