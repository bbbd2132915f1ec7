import type { DistributionPlan, QuantityPlan } from '../../world-plan.js'
import type { Random } from './random.js'

export function sampleFrom(plan: DistributionPlan, random: Random): number {
  switch (plan.kind) {
    case 'constant':
      return plan.value
    case 'uniform':
      return (plan.high - plan.low) * random.uniform() + plan.low
    case 'normal':
      return plan.scale * random.normal() + plan.mean
    case 't':
      return plan.scale * random.studentT(plan.df) + plan.mean
    case 'mixture':
      return sampleFrom(plan.parts[pick(plan.parts, random.uniform())].of, random)
  }
}

/** The first position whose cumulative share exceeds u. */
export function pick(parts: readonly { upTo: number }[], u: number): number {
  let k = 0
  while (k < parts.length - 1 && parts[k].upTo <= u) k++
  return k
}

export function sampleCell(plan: QuantityPlan, cell: number, random: Random): number {
  return sampleFrom(plan[plan.length === 1 ? 0 : cell], random)
}

export function sampleCells(plan: QuantityPlan, cells: number, random: Random): Float64Array {
  return new Float64Array(cells).map((_, cell) => sampleCell(plan, cell, random))
}
