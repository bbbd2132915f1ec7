import { describe, expect, it } from 'vitest'
import { dieboldMariano } from '../../src/index.js'
import { expectClose, range } from '../support/close.js'
import { engines, run, wasm } from '../support/engines.js'
import { goldenJson, panelA } from '../support/golden.js'

const errorsOf = (forecast) => panelA.actual.map((value, t) => value - forecast[t])

describe('Diebold-Mariano', () => {
  const [first, second] = [0, 1].map((j) => errorsOf(panelA.forecasts.map((row) => row[j])))

  it.each(goldenJson('dm').tests)("matches R's dm.test with $args", ({ args, statistic, p_value }) => {
    const { power, h: horizon, varestimator: variance } = args
    const result = dieboldMariano(first, second, {
      power,
      horizon,
      variance,
      alternative: args.alternative.replace('.', '-'),
    })
    expectClose([result.statistic, result.pValue], [statistic, p_value], 1e-10)
  })

  it("turns to Bartlett's variance when the plain one is negative, and says so", () => {
    const alternating = range(40).map((t) => (t % 2 === 0 ? 2 : 0.1))
    const flat = range(40).map(() => 1)
    const result = dieboldMariano(alternating, flat, { horizon: 2 })
    expect(result).toEqual(dieboldMariano(alternating, flat, { horizon: 2, variance: 'bartlett' }))
    expect(result.statistic).toBeGreaterThan(0)
    const data = { actual: flat, forecasts: alternating.map((value) => [1, 1, 1 + 3 * value]) }
    expect(wasm.combine(data, { methods: ['median'], delay: 2 }).warnings).toEqual([
      expect.stringContaining('Bartlett'),
    ])
  })

  it('has nothing to say about a constant difference, or too few rows', () => {
    expect(dieboldMariano([0.1, 0.1, 0.1], [0.3, 0.3, 0.3]).pValue).toBeNaN()
    expect(dieboldMariano([1, 2], [2, 1], { horizon: 2 }).pValue).toBeNaN()
  })
})

describe.each(engines)('scores on %s', (_, api) => {
  it('are taken over the rows after the burn-in that have a forecast and an outcome', () => {
    const data = {
      actual: [100, 10, 20, null, 30, 40],
      forecasts: { a: [0, 9, 22, 1, null, 39], b: [0, 8, 23, 2, null, 38], c: [0, 1, 30, 3, null, null] },
    }
    const result = api.combine(data, { methods: ['median'], burnIn: 1 })
    const { mse, rmse, mae, bias, relativeMse, relativeMae } = result.results[0]
    const expected = [15.25 / 3, Math.sqrt(15.25 / 3), 6.5 / 3, 0.5 / 3, 15.25 / 43.25, 6.5 / 10.5]
    expectClose([mse, rmse, mae, bias, relativeMse, relativeMae], expected, 1e-14)
    expect(result.scoredRows).toBe(3)
    expect(result.bestForecaster).toEqual({
      name: 'a',
      rows: 3,
      mse: 2,
      relativeMse: expect.closeTo(6 / 43.25, 14),
    })
  })

  it('test against the mean, one-sided, with the delay as the horizon', () => {
    const [mean, other] = api.combine(panelA, { methods: ['mean', 'inverse-mse'], delay: 3 }).results
    const expected = dieboldMariano(errorsOf(other.forecast), errorsOf(mean.forecast), {
      horizon: 3,
      alternative: 'less',
    })
    expectClose([other.dm.statistic, other.dm.pValue], [expected.statistic, expected.pValue], 1e-12)
    expect([mean.relativeMse, mean.dm.pValue]).toEqual([1, NaN])
  })

  it('find no significance in rounding', () => {
    expect(run(api, panelA, 'inverse-mse:power=0')).toMatchObject({ relativeMse: 1, dm: { pValue: NaN } })
  })
})
