import type { Plan } from '../../../methods/catalogue.js'
import { buildFitted, isFitted } from '../fitted/build.js'
import { Trend } from '../fitted/trend.js'
import { buildLearned, isLearned } from '../learned/build.js'
import { buildOnline } from '../online/build.js'
import { Imputed } from '../surveys/imputed.js'
import { Screened } from '../surveys/screened.js'
import { After } from './after.js'
import type { Combiner } from './combiner.js'
import { Debiased } from './debiased.js'
import { Grouped } from './grouped.js'
import { InverseMse } from './inverse-mse.js'
import { Mean } from './mean.js'
import { Ols } from './ols.js'
import { Outperformance } from './outperformance.js'
import { Reset } from './reset.js'
import { Sancetta } from './sancetta.js'
import { Stack } from './stack.js'
import { Top } from './top.js'
import { Trimmed } from './trimmed.js'

export function build(plan: Plan, width: number): Combiner {
  switch (plan.method) {
    case 'mean':
      return new Mean(width)
    case 'median':
    case 'trimmed':
    case 'winsorized':
      return new Trimmed(plan, width)
    case 'top':
      return new Top(plan, width)
    case 'inverse-mse':
      return new InverseMse(plan, width)
    case 'outperformance':
      return new Outperformance(plan, width)
    case 'ols':
      return plan.trend ? new Trend(plan, width) : new Ols(plan, width)
    case 'after':
      return new After(plan, width)
    case 'sancetta':
      return new Sancetta(plan, width)
    case 'stack': {
      const members = plan.methods.map((member) => build(member, width))
      return new Stack(width, members, build(plan.by, members.length))
    }
    case 'debiased':
      return new Debiased(plan, width, build(plan.of, width))
    case 'reset':
      return new Reset(plan, width, () => build(plan.of, width))
    case 'grouped':
      return new Grouped(plan, width, build(plan.of, plan.groups))
    case 'screened':
      return new Screened(plan, width, build(plan.of, width))
    case 'imputed':
      return new Imputed(plan, width, build(plan.of, width))
    default:
      if (isLearned(plan)) return buildLearned(plan, width)
      return isFitted(plan) ? buildFitted(plan, width, build) : buildOnline(plan, width)
  }
}
