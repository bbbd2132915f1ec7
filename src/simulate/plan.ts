import type { Precision, SimulationJob } from '../engine/engine.js'
import type { WorldPlan } from '../engine/world-plan.js'
import { InputError } from '../errors.js'
import type { Plan } from '../methods/catalogue.js'
import { hasTag, resolveMethod, resolveMethods, type ResolvedMethod } from '../methods/resolve.js'
import { check, checkItems, checkKeys, isRecord, oneOf, quote, wholeNumber } from '../validate.js'
import { planWorld } from './plan-world.js'
import { expandSweep, sweptMethods, sweptWorld, type Setting } from './sweep.js'

const KEYS = [
  'version',
  'description',
  'world',
  'methods',
  'draws',
  'repeats',
  'seed',
  'precision',
  'delay',
  'burnIn',
  'spans',
  'pairs',
  'sweep',
]
const MOST_PLANS = 500
const MOST_PERIOD_RESULTS = 20_000_000
/** Keeps every count exact in a double, over all the worlds of a sweep. */
const MOST_REPLICATIONS = 1e12

export const seedRule = wholeNumber(0, Number.MAX_SAFE_INTEGER)

/** One combination of swept values, and where its methods stand in the job. */
export interface CasePlan {
  parameters: Setting
  methods: (ResolvedMethod & { position: number })[]
  pairs: { method: string; rival: string; position: number }[]
}

/** One world with every distinct method of its cases, the mean first. */
export interface WorldRun {
  job: SimulationJob
  replications: number
  /** A rough count of the operations in one replication. */
  cost: number
  /** The names of the job's spans after the first. */
  spanNames: string[]
  cases: CasePlan[]
}

export interface ScenarioPlan {
  seed: number
  precision: Precision
  draws: number
  repeats: number
  runs: WorldRun[]
}

export function checkScenarioKeys(given: unknown): Record<string, unknown> {
  // The version comes first, because a later one may have other keys.
  if (isRecord(given) && (given.version ?? 1) !== 1) {
    throw new InputError(
      'version',
      `is ${quote(given.version)}, and this release reads scenarios of version 1`,
      'Upgrade blendcast',
    )
  }
  return checkKeys(given, KEYS, 'scenario', 'key')
}

/** Checks all of a scenario, sweeps included, before any work starts. */
export function planScenario(given: unknown): ScenarioPlan {
  const scenario = checkScenarioKeys(given)
  const draws = check(wholeNumber(1, 1e9), scenario.draws ?? 1000, 'draws')
  const repeats = check(wholeNumber(1, 1e9), scenario.repeats ?? 1, 'repeats')
  const seed = check(seedRule, scenario.seed ?? 1, 'seed')
  const precision = check(oneOf('double', 'single'), scenario.precision ?? 'double', 'precision')
  const delay = check(wholeNumber(1), scenario.delay ?? 1, 'delay')
  const sweep = expandSweep(scenario.sweep ?? {})
  const { plans, pairs, cases } = planMethods(scenario, sweep.methods)
  const runs = sweep.worlds.map((setting): WorldRun => {
    const world = planWorld(sweptWorld(scenario.world, setting))
    const { spans, spanNames } = planSpans(scenario, world.periods)
    return {
      // With one draw, the uncertainty that is left is that of its repeats.
      job: {
        world,
        plans,
        delay,
        seed,
        precision,
        repeats,
        clusterSize: draws > 1 ? repeats : 1,
        spans,
        pairs,
      },
      replications: draws * repeats,
      cost: costOf(world, plans),
      spanNames,
      cases: cases.map((plan) => ({ ...plan, parameters: { ...setting, ...plan.parameters } })),
    }
  })
  const series = cases.length * (cases[0].methods.length + cases[0].pairs.length)
  if (runs.reduce((total, { job }) => total + series * job.world.periods, 0) > MOST_PERIOD_RESULTS) {
    throw new InputError(
      'world.periods',
      `the results would hold more than ${MOST_PERIOD_RESULTS} periods`,
      'Use fewer periods, methods or swept values',
    )
  }
  if (draws * repeats > MOST_REPLICATIONS) {
    const problem = `${draws} draws × ${repeats} repeats are more than a trillion replications`
    throw new InputError(draws >= repeats ? 'draws' : 'repeats', problem, 'Use fewer')
  }
  return { seed, precision, draws, repeats, runs }
}

function planMethods(
  scenario: Setting,
  settings: Setting[],
): { plans: Plan[]; pairs: SimulationJob['pairs']; cases: CasePlan[] } {
  const given = checkItems(scenario.methods, 'methods', 1, MOST_PLANS)
  const listed = resolveMethods(given)
  const listedAt = (spec: unknown, place: string): number => {
    const wanted = JSON.stringify(resolveMethod(spec, place).spec)
    const k = listed.findIndex((method) => JSON.stringify(method.spec) === wanted)
    if (k < 0) throw new InputError(place, 'is not among the methods', 'List it there too')
    return k
  }
  const listedPairs = checkItems(scenario.pairs ?? [], 'pairs', 0, MOST_PLANS).map((pair, p) =>
    checkItems(pair, `pairs[${p}]`, 2, 2).map((spec, side) => listedAt(spec, `pairs[${p}][${side}]`)),
  )
  // A method that a swept option does not affect runs once.
  const plans = [resolveMethod('mean').plan]
  const keys = [JSON.stringify(plans[0])]
  const pairs: { method: number; rival: number }[] = []
  const cases = settings.map((parameters): CasePlan => {
    const methods = sweptMethods(given, listed, parameters).map((method) => {
      const key = JSON.stringify(method.plan)
      if (!keys.includes(key)) plans[keys.push(key) - 1] = method.plan
      return { ...method, position: keys.indexOf(key) }
    })
    if (plans.length > MOST_PLANS)
      throw new InputError('methods', `with the sweep there are more than ${MOST_PLANS}`)
    const compared = listedPairs.map(([a, b]) => ({
      method: methods[a].label,
      rival: methods[b].label,
      position: pairs.push({ method: methods[a].position, rival: methods[b].position }) - 1,
    }))
    return { parameters, methods, pairs: compared }
  })
  return { plans, pairs, cases }
}

function planSpans(
  scenario: Setting,
  periods: number,
): { spans: SimulationJob['spans']; spanNames: string[] } {
  const burnIn = check(wholeNumber(0, periods - 1), scenario.burnIn ?? 0, 'burnIn')
  const named = scenario.spans ?? {}
  if (!isRecord(named) || Object.keys(named).length > 100)
    throw new InputError('spans', 'must be an object of at most 100 spans')
  const spans = Object.entries(named).map(([name, span]) => {
    const place = `spans[${quote(name)}]`
    const [first, last] = checkItems(span, place, 2, 2)
    const from = check(wholeNumber(1, periods), first, `${place}[0]`) - 1
    return { from, to: check(wholeNumber(from + 1, periods), last, `${place}[1]`) }
  })
  return { spans: [{ from: burnIn, to: periods }, ...spans], spanNames: Object.keys(named) }
}

function costOf(world: WorldPlan, plans: Plan[]): number {
  const { periods, forecasters } = world
  const perForecast = plans.reduce(
    (total, plan) => total + (hasTag(plan, 'imputes') ? 3 + forecasters / 8 : 1),
    1,
  )
  const combining = periods * (forecasters + 15) * perForecast
  if (world.kind === 'errors' || world.kind === 'regimes') return combining
  const terms = world.kind === 'regression' ? world.predictors : world.lags
  const search = world.kind === 'regression' && world.screening ? 1.7 ** terms : 0
  return combining + search + (world.estimation + periods * (world.refit ? forecasters : 1)) * terms ** 2
}
