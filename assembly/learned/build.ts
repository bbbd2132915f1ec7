import { Combiner } from '../combiners/combiner'
import { Plan } from '../plan'
import { Boosted } from './boosted'
import { Forest } from './forest'
import { Lasso } from './lasso'

/** Null for a method of another family. */
export function buildLearned(plan: Plan, width: i32): Combiner | null {
  if (plan.is('method', 'lasso') || plan.is('method', 'pelasso')) return new Lasso(plan, width)
  if (plan.is('method', 'forest')) return new Forest(plan, width)
  if (plan.is('method', 'boosted')) return new Boosted(plan, width)
  return null
}
