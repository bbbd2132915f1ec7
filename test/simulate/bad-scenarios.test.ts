import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import { InputError, simulate } from '../../src/index.js'
import { planScenario } from '../../src/simulate/plan.js'
import { throughJson } from '../support/engines.js'
import { pathsIn, setAt } from '../support/json.js'
import { holds } from '../support/panels.js'
import { WORLDS } from './worlds.js'

const base = { world: { forecasters: 3, periods: 50 }, methods: ['after'] }
const world = (changes) => ({ world: { ...base.world, ...changes } })

it.each([
  [
    world({
      correlation: [
        [1, 0.9, -0.9],
        [0.9, 1, 0.9],
        [-0.9, 0.9, 1],
      ],
    }),
    'world.correlation: is not positive definite',
  ],
  [
    world({
      correlation: [
        [1, 0.2, 0],
        [0.3, 1, 0],
        [0, 0, 1],
      ],
    }),
    'world.correlation[0][1]: differs from [1][0]',
  ],
  [world({ correlation: -0.6 }), 'world.correlation: must be above -0.5 and below 1'],
  [
    world({ correlation: { start: 0, changes: [{ at: 5, to: 1 }] } }),
    'world.correlation.changes[0].to: must be above',
  ],
  [world({ variance: [1, -1, 1] }), 'world.variance[1]: must be at least 0, not -1'],
  [
    world({ groups: [{ variance: { uniform: [-1, 1] } }] }),
    'world.groups[0].variance: must be at least 0, but its draws run from -1',
  ],
  [world({ shock: { normal: { variance: -2 } } }), 'world.shock.normal.variance'],
  [world({ bias: [1, 2] }), 'world.bias: lists 2 values for 3 forecasters'],
  [
    world({ bias: { start: 0, changes: [{ at: 5, over: 9 }, { at: 8 }] } }),
    'the change at period 8 starts before',
  ],
  [world({ varience: 1 }), 'world: unknown key "varience". Did you mean "variance"?'],
  [world({ forecasters: 1e9 }), 'world.forecasters: must be a whole number from 1 to 10000'],
  [world({ forecasters: 5000, periods: 1e6 }), 'world.periods: 1000000 periods of 5000 forecasters'],
  [{ draws: 1e9, repeats: 1000 }, 'draws: 1000000000 draws × 1000 repeats'],
  [{ replications: 10 }, 'scenario: unknown key "replications"'],
  [{ version: 2, novelty: 1 }, 'version: is 2'],
  [{ burnIn: 50 }, 'burnIn: must be a whole number from 0 to 49'],
  [{ spans: { late: [40, 60] } }, 'spans["late"][1]'],
  [{ pairs: [['after', 'ols']] }, 'pairs[0][1]: is not among the methods'],
  [{ sweep: { 'world.variance': [1, -1] } }, 'world.variance: must be at least 0'],
  [{ sweep: { 'methods.eta': [1] } }, 'no listed method takes "eta"'],
  [{ sweep: { window: [1] } }, 'sweep["window"]: is not something to sweep'],
  [{ world: { ...WORLDS.regression, candidates: [['x4']] } }, 'world.candidates[0][0]: unknown term "x4"'],
  [{ world: { ...WORLDS.screening, estimation: 12 } }, 'world.estimation: 12 rows cannot fit'],
])('refuses %j before any work', async (changes, message) => {
  const onProgress = vi.fn()
  const run = simulate({ ...base, ...changes }, { onProgress })
  await expect(run).rejects.toThrow(InputError)
  await expect(run).rejects.toThrow(message)
  expect(onProgress).not.toHaveBeenCalled()
})

it('gives finite results or a typed error for any damage to a scenario', async () => {
  const damage = fc.constantFrom(undefined, null, -1, 0, 0.5, 1, 2, 7, 1e30, NaN, 'x', true, [], {}, [1], {
    uniform: [0, 1],
  })
  const damaged = []
  holds(
    fc.property(fc.constantFrom(...Object.values(WORLDS)), fc.nat(), damage, (given, where, value) => {
      const scenario = throughJson({
        world: given,
        methods: ['after', 'ols', 'sancetta:eta=0.3'],
        draws: 2,
        spans: { a: [1, 2] },
      })
      const paths = pathsIn(scenario)
      setAt(scenario, paths[where % paths.length], value)
      damaged.push(scenario)
    }),
    1200,
  )
  let accepted = 0
  for (const scenario of damaged) {
    const outcome = await simulate({ ...scenario, draws: 2 }, { threads: 1 }).catch((error) => error)
    if (outcome instanceof Error) expect(outcome, JSON.stringify(scenario)).toBeInstanceOf(InputError)
    else
      expect(
        outcome.cases[0].results.every(({ mse }) => Number.isFinite(mse)) && ++accepted,
        JSON.stringify(scenario),
      ).toBeTruthy()
  }
  expect(accepted).toBeGreaterThan(100)
})

it('runs a method once when a swept option does not affect it', () => {
  const methods = ['after', 'sancetta:eta=0.3', 'best:window=1', 'median', 'mean']
  const { runs } = planScenario({ ...base, methods, sweep: { 'methods.window': [24, 60] } })
  expect(runs.map(({ job }) => job.plans.map(({ method }) => method))).toEqual([
    ['mean', 'after', 'sancetta', 'top', 'median', 'after'],
  ])
})
