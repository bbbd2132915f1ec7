import { buildFitted } from '../fitted/build'
import { Shrink } from '../fitted/shrink'
import { Switching } from '../fitted/switching'
import { Trend } from '../fitted/trend'
import { buildLearned } from '../learned/build'
import { buildOnline } from '../online/build'
import { SharedRecords } from '../parts/loss-record'
import { Plan } from '../plan'
import { Imputed } from '../surveys/imputed'
import { Screened } from '../surveys/screened'
import { After } from './after'
import { Combiner } from './combiner'
import { Debiased } from './debiased'
import { Grouped } from './grouped'
import { InverseMse } from './inverse-mse'
import { Mean } from './mean'
import { Ols } from './ols'
import { Outperformance } from './outperformance'
import { Reset } from './reset'
import { Sancetta } from './sancetta'
import { Stack } from './stack'
import { Top } from './top'
import { Trimmed } from './trimmed'

/** A combiner that shares nothing, as every part of a composition must be. */
export function buildAlone(plan: Plan, width: i32): Combiner {
  return build(plan, width, new SharedRecords())
}

/** Combiners that will be given the same rows in step. */
export function buildTogether(plans: Plan[], width: i32): Combiner[] {
  const shared = new SharedRecords()
  const combiners: Combiner[] = []
  for (let k = 0; k < plans.length; k++) combiners.push(build(plans[k], width, shared))
  return combiners
}

function build(plan: Plan, width: i32, shared: SharedRecords): Combiner {
  if (plan.is('method', 'mean')) return new Mean(width)
  if (plan.is('method', 'median')) return new Trimmed(plan, width)
  if (plan.is('method', 'trimmed')) return new Trimmed(plan, width)
  if (plan.is('method', 'winsorized')) return new Trimmed(plan, width)
  if (plan.is('method', 'top')) return new Top(plan, width, shared)
  if (plan.is('method', 'inverse-mse')) return new InverseMse(plan, width, shared)
  if (plan.is('method', 'outperformance')) return new Outperformance(plan, width)
  if (plan.is('method', 'ols')) return plan.flag('trend') ? new Trend(plan, width) : new Ols(plan, width)
  if (plan.is('method', 'after')) return new After(plan, width, shared)
  if (plan.is('method', 'sancetta')) return new Sancetta(plan, width)
  if (plan.is('method', 'stack')) return buildStack(plan, width)
  if (plan.is('method', 'debiased')) return new Debiased(plan, width, buildAlone(plan.get('of'), width))
  if (plan.is('method', 'reset')) return new Reset(plan, width, buildAlone(plan.get('of'), width))
  if (plan.is('method', 'grouped')) {
    return new Grouped(plan, width, buildAlone(plan.get('of'), plan.integer('groups')))
  }
  if (plan.is('method', 'screened')) return new Screened(plan, width, buildAlone(plan.get('of'), width))
  if (plan.is('method', 'imputed')) return new Imputed(plan, width, buildAlone(plan.get('of'), width))
  if (plan.is('method', 'shrink')) return new Shrink(plan, width, buildAlone(plan.get('of'), width))
  if (plan.is('method', 'switching')) {
    return new Switching(plan, width, [buildAlone(plan.get('of'), width), buildAlone(plan.get('of'), width)])
  }
  const fitted = buildFitted(plan, width)
  if (fitted) return fitted
  const learned = buildLearned(plan, width)
  if (learned) return learned
  const online = buildOnline(plan, width, shared)
  if (online) return online
  throw new Error('no kernel for this method')
}

function buildStack(plan: Plan, width: i32): Stack {
  const plans = plan.get('methods')
  const members: Combiner[] = []
  for (let k = 0; k < plans.length; k++) members.push(buildAlone(plans.at(k), width))
  return new Stack(width, members, buildAlone(plan.get('by'), members.length))
}
