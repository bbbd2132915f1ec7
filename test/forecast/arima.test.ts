// Stored values are from R 4.2.2: ar, arima(method = "ML"), urca's ur.kpss, and forecast 8.20.
import { describe, expect, it } from 'vitest'
import { wasmModelKernels as wasm } from '../../src/engine/wasm/models/index.js'
import { fitAutoregression } from '../../src/forecast/models/ar.js'
import { armaFitter } from '../../src/forecast/models/arma.js'
import { arimaModel } from '../../src/forecast/models/auto-arima.js'
import { kpss } from '../../src/forecast/models/kpss.js'
import { seasonalStrength } from '../../src/forecast/models/seasonal-adjustment.js'
import { expectClose } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'
import { BOTH_KERNELS, WWW_USAGE, differences, noise, picked } from './arima-support.js'

const GROWTH = differences(AIR_PASSENGERS.map(Math.log), 12)

it("fits R's autoregression", () => {
  const fit = fitAutoregression(AIR_PASSENGERS)
  expect(fit.coefficients).toHaveLength(13)
  expectClose(
    picked(fit.coefficients, [1, 2, 12, 13]),
    [1.013131031, -0.054399306535, 0.45079340369, -0.53969124191],
    1e-9,
  )
  expectClose(fit.forecast(3), [422.91243053, 394.13773328, 399.92450032], 1e-9)
})

it("gives R's KPSS statistic and seasonal strength", () => {
  expectClose(
    [kpss(AIR_PASSENGERS), kpss(differences(AIR_PASSENGERS, 1), 4)],
    [4.3422867971, 0.01462631232],
    1e-9,
  )
  expect(seasonalStrength(wasm, AIR_PASSENGERS, 12)).toBeCloseTo(0.94067249031, 3)
})

describe.each(BOTH_KERNELS)('ARIMA on %s', (_, kernels) => {
  it("has R's likelihood, coefficients and forecasts for the airline model", () => {
    const fit = armaFitter(
      kernels,
      differences(GROWTH, 1),
      12,
    )({ p: 0, q: 1, seasonalP: 0, seasonalQ: 1, hasMean: false })
    expect(fit.logLikelihood).toBeCloseTo(244.69648683, 5)
    expectClose(picked(fit.ma, [1, 12]), [-0.40182276587, -0.55693620795], 1e-4)
    expectClose(
      picked(fit.forecast(30), [1, 2, 12, 30]),
      [0.01256084566, 0.0079678978587, 0.0022584592808, 0],
      1e-5,
    )
  })

  it("has R's for a model with AR terms and a mean", () => {
    const fit = armaFitter(kernels, GROWTH, 12)({ p: 2, q: 1, seasonalP: 1, seasonalQ: 0, hasMean: true })
    expect(fit.logLikelihood).toBeCloseTo(246.38246303, 4)
    expectClose(
      [...picked(fit.ar, [1, 2, 12]), fit.ma[0], fit.mean],
      [0.77381166649, 0.1123687079, -0.46111011119, -0.25165546223, 0.11841154711],
      2e-3,
    )
    expectClose(
      picked(fit.forecast(30), [1, 2, 12, 30]),
      [0.086405327828, 0.09403333533, 0.13733334686, 0.11592186106],
      1e-4,
    )
  })

  it("chooses auto.arima's models", () => {
    const air = arimaModel.fit(kernels, AIR_PASSENGERS, 12)
    expect(air.summary).toBe('ARIMA(2,1,1)(0,1,0)[12]')
    expectClose(
      picked(air.forecast(24), [1, 2, 12, 24]),
      [445.63490139, 420.39499653, 465.50758408, 499.85820721],
      1e-4,
    )
    const usage = arimaModel.fit(kernels, WWW_USAGE, 1)
    expect(usage.summary).toBe('ARIMA(1,1,1)')
    expectClose(picked(usage.forecast(5), [1, 5]), [218.88049673, 217.17058275], 1e-4)
  })

  it('recovers the coefficients of a long series, over which the gain settles', () => {
    const shocks = noise(3000)
    const series = shocks.slice()
    for (let t = 1; t < series.length; t++) series[t] += 0.7 * series[t - 1] + 0.4 * shocks[t - 1]
    const fit = armaFitter(kernels, series, 1)({ p: 1, q: 1, seasonalP: 0, seasonalQ: 0, hasMean: false })
    expectClose([...fit.ar, ...fit.ma], [0.7, 0.4], 0.04)
  })
})

it.each([
  ['a line', (t: number) => 5 + 0.1 * t],
  ['a parabola', (t: number) => t * t],
  ['a cycle on a slope', (t: number) => [1, 5, 2, 7][t % 4] + t],
])('continues %s exactly', (_, at) => {
  const path = new Float64Array(50).map((_, t) => at(t))
  expectClose(arimaModel.fit(wasm, path.subarray(0, 40), 4).forecast(10), path.subarray(40), 1e-10)
})
