import { describe, expect, it } from 'vitest'
import type { ErrorInterval } from '../../src/evaluate/error-intervals.js'
import { historyOf } from '../../src/forecast/gaps.js'
import { forecast, forecastPool, listModels, rollingForecasts } from '../../src/forecast/index.js'
import * as reference from '../../src/forecast/reference.js'
import { InputError, combine } from '../../src/index.js'
import { dot, expectClose, range } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'

const QUICK = ['naive', 'drift', 'ets', 'theta', 'stl-ar']
const air = Array.from(AIR_PASSENGERS.subarray(0, 40))

describe('forecastPool', () => {
  it.each([0, 7, -3, 1e9])('continues the constant %d with every model that fits', (level) => {
    const { models } = forecastPool(new Array(20).fill(level), { season: 4, horizon: 3 })
    expect(models.map(({ model }) => model)).toEqual(expect.arrayContaining(QUICK))
    for (const fit of models) expectClose(fit.forecast, [level, level, level], 1e-9)
  })

  it.each([
    ['one value', [5]],
    ['three values', [1, 2, 4]],
    ['negative', air.slice(0, 20).map((y) => -y)],
    ['gappy', [null, 3, NaN, NaN, 5, 4, null, 8, 7, 9, 12, null]],
    ['mostly zero', range(20).map((t) => (t % 7 === 3 ? 2 : 0))],
    ['wild', air.slice(0, 20).map((y, t) => (t === 11 ? 1e100 : y))],
  ])('gives each model a forecast or a reason: %s', async (_, series) => {
    const { models, warnings } = forecastPool(series, { season: 4, horizon: 5 })
    for (const { name } of listModels()) {
      const fit = models.find(({ model }) => model === name)
      if (fit) expect(fit.forecast.filter(Number.isFinite)).toHaveLength(5)
      else expect(warnings.join()).toContain(`${name} was dropped: `)
    }
    const { results } = await forecast(series, { season: 4, horizon: 5, models: QUICK })
    for (const result of results) expect(result.forecast.filter(Number.isFinite)).toHaveLength(5)
  })

  it('forecasts past missing values at the end', () => {
    expect(forecastPool([1, 2, 3, null, null], { horizon: 2, models: ['drift'] }).models[0].forecast).toEqual(
      [6, 7],
    )
  })

  it('fills a gap with the shape of the cycle before', () => {
    expect([...historyOf(Float64Array.of(1, 9, 2, 2, NaN, 3), 3).values]).toEqual([1, 9, 2, 2, 10, 3])
  })

  it.each([
    [[], { horizon: 1 }, 'series: has no values'],
    [[1, '2'], { horizon: 1 }, 'series[1]: must be a number'],
    [[1], { horizon: 0 }, 'horizon: must be a whole number'],
    [[1], { horizon: 1, models: ['thetta'] }, 'Did you mean "theta"?'],
    [[1], { horizon: 1, models: ['drift'] }, 'needs at least 2 values'],
    [[1], { horizon: 1, seasons: 4 }, 'Did you mean "season"?'],
  ])('refuses %j with %j', (series, options, message) => {
    const run = (): unknown => forecastPool(series as number[], options)
    expect(run).toThrow(InputError)
    expect(run).toThrow(message)
  })
})

describe('rollingForecasts', () => {
  it('lines each forecast up with its outcome', () => {
    const { panels } = rollingForecasts([10, 20, 30, 40, 50], {
      horizons: [2],
      firstOrigin: 2,
      models: ['naive'],
    })
    const data = {
      periods: [4, 5, 6, 7],
      actual: [40, 50, NaN, NaN],
      forecasts: { naive: [20, 30, 40, 50] },
    }
    expect(panels).toEqual([{ horizon: 2, delay: 2, data }])
  })

  it('does not look ahead, through a gap, a warm start or the delay', () => {
    const seen = 22
    const past = air.slice(0, 26).map((y, t) => (t === 9 || t === seen - 1 ? NaN : y))
    const [before, after] = [past, past.map((y, t) => (t < seen ? y : -5 * y))].map((series) =>
      rollingForecasts(series, { horizons: [1, 3], firstOrigin: 18, season: 4 }).panels.flatMap(
        ({ data, delay }) => [
          ...Object.values(data.forecasts),
          combine(data, { delay, methods: ['inverse-mse'] }).results[0].forecast,
        ],
      ),
    )
    const rows = seen - 18 + 1
    expect(after.map((column) => column.slice(0, rows))).toEqual(
      before.map((column) => column.slice(0, rows)),
    )
    expect(after.map((column) => column[rows])).not.toEqual(before.map((column) => column[rows]))
  })

  it('leaves a model absent until it can be fitted', () => {
    const { panels, warnings } = rollingForecasts([1, 2, 3], {
      horizons: [1],
      firstOrigin: 1,
      models: ['drift'],
    })
    expect(panels[0].data.forecasts.drift).toEqual([NaN, 3, 4])
    expect(warnings).toEqual(['drift is absent at 1 of 3 origins: needs at least 2 values, and has 1.'])
  })
})

describe('forecast', () => {
  const options = { horizon: 3, season: 4, models: QUICK, origins: 8, methods: ['inverse-mse', 'median'] }

  it("gives combine's intervals for each step, and says how many origins a missing one takes", async () => {
    const given = { horizon: 2, models: ['naive', 'drift'], methods: ['mean'], levels: [80] }
    const { panels } = rollingForecasts(air, { horizons: [1, 2], models: given.models, firstOrigin: 20 })
    const steps = panels.map(
      ({ data, delay }) =>
        combine(data, { delay, methods: ['mean'], levels: [80] }).results[0].intervals?.[0] as ErrorInterval,
    )
    const [band] = (await forecast(air, { ...given, origins: 20 })).results[0].intervals ?? []
    expect(band.lower).toEqual(steps.map(({ lower }) => lower[20]))
    expect(band.upper).toEqual(steps.map(({ upper }) => upper[20]))
    expect(band.coverage).toBeCloseTo((11 * steps[0].coverage + 9 * steps[1].coverage) / 20, 12)
    expect((await forecast(air, { ...given, origins: 9 })).warnings).toEqual([
      'Too few past errors for the 80% interval at 1 step of 2. It takes at least 10 origins.',
    ])
    expect((await forecast(air, { ...given, origins: 10 })).warnings).toEqual([])
  })

  it('warns of a series that ends in zeros', async () => {
    const { warnings } = await forecast([...air, 0, 0], { horizon: 1, models: ['naive'], methods: ['mean'] })
    expect(warnings).toEqual([expect.stringContaining('end in 2 zeros')])
  })

  it('equals combine on the rolling panels, and its weights give its forecasts', async () => {
    const { forecast: first, results, models } = await forecast(air, options)
    const { panels } = rollingForecasts(air, {
      horizons: [1, 2, 3],
      season: 4,
      models: QUICK,
      firstOrigin: 32,
    })
    const runs = panels.map(({ data, delay }) => combine(data, { delay, methods: ['inverse-mse'] }))
    expect(first).toEqual(runs.map((run) => run.results[0].forecast.at(-1)))
    expect(results[0].rows).toBe(8 + 7 + 6)
    expect(results[0].rmse ** 2).toBeCloseTo(
      dot(
        [8, 7, 6],
        runs.map((run) => run.results[0].mse),
      ) / 21,
      8,
    )
    for (const { weights, forecast } of results)
      expectClose(
        weights.map((row, h) =>
          dot(
            row,
            models.map((fit) => fit.forecast[h]),
          ),
        ),
        forecast,
        1e-12,
      )
  })

  it('agrees between the engines to 1e-6', async () => {
    expectClose(
      (await forecast(air, options)).forecast,
      (await reference.forecast(air, options)).forecast,
      1e-6,
    )
  })

  it("backtests FFORMA with each origin's own weights", async () => {
    const run = (series: number[], origins: number) =>
      forecast(series, {
        horizon: 1,
        season: 4,
        models: ['naive', 'drift', 'theta'],
        methods: ['fforma'],
        origins,
      })
    const [whole, earlier] = [await run(air, 1), await run(air.slice(0, -1), 0)]
    expect(whole.results[0].mae).toBeCloseTo(Math.abs(air[39] - earlier.forecast[0]), 9)
    expect(whole.forecast[0]).toBeCloseTo(
      dot(
        whole.results[0].weights[0],
        whole.models.map((fit) => fit.forecast[0]),
      ),
      9,
    )
  })
})
