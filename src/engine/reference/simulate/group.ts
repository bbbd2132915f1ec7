import type { GroupPlan } from '../../world-plan.js'
import { sampleCells, sampleFrom } from '../random/distribution.js'
import type { Random } from '../random/random.js'
import { drawPath } from './path.js'

/** One draw of a group. Parameters are drawn for everyone; members use theirs. */
export class Group {
  private readonly bias: Float64Array[]
  private readonly variance: Float64Array[]
  private readonly outlierChances: Float64Array | undefined
  private readonly presence: Float64Array[] | undefined

  constructor(
    private readonly plan: GroupPlan,
    private readonly members: number[],
    { forecasters, periods }: { forecasters: number; periods: number },
    random: Random,
  ) {
    const { outliers, presence } = plan
    this.bias = drawPath(plan.bias, forecasters, periods, random)
    this.variance = drawPath(plan.variance, forecasters, periods, random)
    this.outlierChances = outliers && sampleCells(outliers.probability, forecasters, random)
    this.presence =
      presence &&
      [presence.absence, presence.joins, presence.leaves].map((trait) =>
        sampleCells(trait, forecasters, random),
      )
  }

  /** Turns the members' unit noise into their forecasts. */
  forecast(values: Float64Array, signal: number, t: number, random: Random): void {
    const { outliers } = this.plan
    for (const j of this.members) {
      const chance = this.outlierChances?.[j] ?? 0
      const noise =
        outliers && chance > 0 && random.uniform() < chance ? sampleFrom(outliers.size, random) : values[j]
      values[j] = Math.sqrt(this.variance[t][j]) * noise + this.bias[t][j] + signal
    }
  }

  addShock(forecasts: Float64Array, random: Random): void {
    if (this.plan.shock === undefined) return
    const shock = sampleFrom(this.plan.shock, random)
    for (const j of this.members) forecasts[j] += shock
  }

  markAbsent(isAbsent: Uint8Array, t: number, random: Random): void {
    if (this.presence === undefined) return
    const [absence, joins, leaves] = this.presence
    for (const j of this.members)
      isAbsent[j] = Number(t + 1 < joins[j] || t + 1 > leaves[j] || random.uniform() < absence[j])
  }
}
