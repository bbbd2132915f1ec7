import { plural, quote } from '../../validate.js'
import type { WorldRun } from '../plan.js'
import type { Workload } from '../workload.js'

/** What a scenario calls the parts of a job, where that is not their own name. */
const SCENARIO_KEYS: Record<string, string> = { plans: 'methods', spans: 'burnIn or spans' }

function partsOf({ job, replications }: WorldRun): Record<string, unknown> {
  return { draws: replications / job.repeats, ...job }
}

/**
 * The first way in which `found` is not the simulation that is `wanted`, as in "seed is 1, not 2".
 * It is the plans that are compared, so comments, the order of keys and spelt-out defaults do not count.
 */
export function differenceOf(found: Workload, wanted: Workload): string | undefined {
  const [theirs, ours] = [found, wanted].map(({ study }) =>
    study === undefined ? 'simulate' : `reproduce ${study.name}`,
  )
  if (theirs !== ours) return `command is ${quote(theirs)}, not ${quote(ours)}`
  if (found.engine !== wanted.engine) return `engine is ${quote(found.engine)}, not ${quote(wanted.engine)}`
  if (found.trees.length !== wanted.trees.length)
    return `sweep or study has ${plural(found.trees.length, 'world')}, not ${wanted.trees.length}`
  if (found.plans === wanted.plans) return undefined
  for (const [r, { run }] of found.trees.entries()) {
    const [has, needs] = [partsOf(run), partsOf(wanted.trees[r].run)]
    const key = Object.keys({ ...has, ...needs }).find(
      (each) => JSON.stringify(has[each]) !== JSON.stringify(needs[each]),
    )
    if (key === undefined) continue
    const name = SCENARIO_KEYS[key] ?? key
    const isPlural = name.endsWith('s')
    if (typeof has[key] === 'object') return `${name} ${isPlural ? 'differ' : 'differs'}`
    return `${name} ${isPlural ? 'are' : 'is'} ${quote(has[key])}, not ${quote(needs[key])}`
  }
  return undefined
}
