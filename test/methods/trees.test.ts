import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { equalSettings, problems } from '../../bench/learned-problems.js'
import { expectClose, mean, range, sum } from '../support/close.js'
import { engines, reference, run, wasm } from '../support/engines.js'
import { makePanel, mapPanel, randomSource } from '../support/panels.js'

const inR = JSON.parse(readFileSync(new URL('../fixtures/trees-in-r.json', import.meta.url), 'utf8'))
const friedman = { actual: problems[1].actual, forecasts: problems[1].forecasts }

/** One fit, to the first `train` rows. */
const frozen = (api, data, spec, train) => run(api, data, `${spec},refitEvery=${train}`, { train })

/** The outcome steps by 10 with the first forecast and, above that step, by 2 with the second. */
const stairs = (() => {
  const forecasts = range(16).map((t) => [t % 4, t >> 2, 7])
  return { forecasts, actual: forecasts.map(([a, b]) => (a < 2 ? 0 : b < 2 ? 9 : 11)) }
})()

describe.each(engines)('on %s', (_, api) => {
  const onStairs = (options) => {
    const combiner = api.createCombiner(`boosted:subsample=1,refitEvery=1,${options}`, { forecasters: 3 })
    stairs.forecasts.forEach((row, t) => combiner.update(row, stairs.actual[t]))
    const points = [
      [1.5, 3, 7],
      [1.6, 1.5, 7],
      [1.6, 1.6, 7],
    ]
    return { forecasts: points.map((row) => combiner.predict(row)), weights: combiner.weights() }
  }

  it('a tree makes the best splits first, midway between values, and credits their gains', () => {
    expectClose(onStairs('trees=1,rate=1,leafSize=1,splits=1').forecasts, [0, 10, 10], 1e-12)
    const { forecasts, weights } = onStairs('trees=1,rate=1,leafSize=1,splits=5')
    expectClose(forecasts, [0, 9, 11], 1e-12)
    expectClose(weights, [400 / 408, 8 / 408, 0], 1e-12)
  })

  it('a tree keeps `leafSize` rows in a leaf', () => {
    expectClose(onStairs('trees=1,rate=1,leafSize=5,splits=5').forecasts, [0, 10, 10], 1e-12)
  })

  it('boosted closes `rate` of the gap with each tree', () => {
    expectClose(onStairs('trees=2,rate=0.5,leafSize=1,splits=1').forecasts, [1.25, 8.75, 8.75], 1e-12)
  })

  it.each(['forest:trees=10', 'boosted:maxTrees=30'])('%s follows a trend only when centred', (spec) => {
    const data = mapPanel(makePanel({ rows: 80 }), (value, t) => value + t)
    expect(frozen(api, data, `${spec},centred=true`, 40).mse).toBeLessThan(2)
    expect(frozen(api, data, spec, 40).mse).toBeGreaterThan(100)
  })

  it.each(['forest:trees=5', 'boosted:trees=5'])('%s stays among the outcomes on a wild forecast', (spec) => {
    const data = mapPanel(makePanel(), (value, t, j) => (t === 59 && j === 0 ? 1e30 : value))
    const last = frozen(api, data, spec, 50).forecast[59]
    expect(last).toBeGreaterThan(Math.min(...data.actual))
    expect(last).toBeLessThan(Math.max(...data.actual))
  })

  it('centred trees are unharmed by one wild forecast in the past', () => {
    const data = mapPanel(makePanel({ rows: 80 }), (value, t, j) => (t === 30 && j === 2 ? 1e12 : value))
    expect(frozen(api, data, 'boosted:trees=8,centred=true', 60).mse).toBeLessThan(2)
  })

  it('trees are grown again when a tenth of the rows are new', () => {
    const combiner = api.createCombiner('forest:trees=10,features=1,nodeSize=5', { forecasters: 4 })
    const { actual, forecasts } = makePanel({ rows: 45 })
    const answers = forecasts.map((row, t) => {
      combiner.update(row, actual[t])
      return combiner.predict(forecasts[0])
    })
    const renewals = range(45).filter((t) => t >= 24 && answers[t] !== answers[t - 1])
    expect(renewals.map((t) => t + 1)).toEqual([25, 27, 29, 32, 35, 38, 42])
  })
})

describe.each(['forest', 'boosted'])('%s', (name) => {
  it.each(problems.slice(0, 3))('is within 5% of the test error in R on $name', (problem) => {
    const { actual, forecasts, train } = problem
    const spec = equalSettings(problem)[name]
    const errors = [1, 2, 3].map(
      (seed) => frozen(wasm, { actual, forecasts }, `${spec},seed=${seed}`, train).mse,
    )
    expectClose([mean(errors) / inR[problem.name][name]], [1], 0.05)
  })

  it('gives the importance to the inputs that matter', () => {
    const { weights } = frozen(wasm, friedman, `${name}:seed=1`, 300)
    expectClose([sum(weights)], [1], 1e-12)
    expect(Math.min(...weights.slice(0, 5))).toBeGreaterThan(Math.max(...weights.slice(5)))
  })

  it('depends on the seed, and less so with repeats', () => {
    const gap = (repeats) => {
      const [a, b] = [1, 2].map(
        (seed) => frozen(wasm, friedman, `${name}:trees=10,repeats=${repeats},seed=${seed}`, 100).forecast,
      )
      return mean(a.map((value, t) => (value - b[t]) ** 2))
    }
    expect(gap(16)).toBeGreaterThan(0)
    expect(gap(16)).toBeLessThan(gap(1) / 4)
  })

  it('agrees across engines with its defaults, and in any units, on rounded values', () => {
    const data = mapPanel(makePanel({ rows: 90, width: 5 }), Math.round)
    const forecastOf = (api, panel) => frozen(api, panel, `${name}:seed=1`, 70).forecast
    const forecast = forecastOf(wasm, data)
    expectClose(forecastOf(reference, data), forecast, 1e-9)
    expectClose(
      forecastOf(
        wasm,
        mapPanel(data, (value) => value / 10),
      ).map((value) => 10 * value),
      forecast,
      1e-9,
    )
  })
})

describe('cross-validation', () => {
  const { normal } = randomSource(4)
  const noise = { ...friedman, actual: friedman.actual.map(normal) }

  it.each([
    ['forest:seed=1', 'forest:features=10,nodeSize=5'],
    ['boosted:seed=1', 'boosted:trees=100,splits=4'],
  ])('keeps %s from fitting noise', (tuned, fixed) => {
    expect(frozen(wasm, noise, tuned, 200).mse).toBeLessThan(frozen(wasm, noise, fixed, 200).mse)
  })

  it.each([
    ['forest:seed=1', 'forest:features=4,nodeSize=40'],
    ['boosted:seed=1', 'boosted:trees=30,splits=1'],
  ])('lets %s fit a strong signal', (tuned, fixed) => {
    expect(frozen(wasm, friedman, tuned, 300).mse).toBeLessThan(0.9 * frozen(wasm, friedman, fixed, 300).mse)
  })
})

it('a tree orders more rows than one word of its bitmap covers', () => {
  const data = makePanel({ rows: 4300, width: 2 })
  const [fast, plain] = [wasm, reference].map((api) =>
    frozen(api, data, 'boosted:trees=2,splits=4,rate=1', 4200),
  )
  expectClose(fast.forecast, plain.forecast, 1e-9)
})
