import { describe, expect, it } from 'vitest'
import { referenceModelKernels } from '../../src/engine/reference/models/index.js'
import { wasmModelKernels } from '../../src/engine/wasm/models/index.js'
import { fitEtsForm, scaleSeries, type EtsForm } from '../../src/forecast/models/ets-form.js'
import { etsModel, fitHolt, fitHoltWinters } from '../../src/forecast/models/ets.js'
import { smoothingModels } from '../../src/forecast/models/smoothing.js'
import { stl } from '../../src/forecast/models/stl.js'
import { forecastPool } from '../../src/forecast/pool.js'
import { expectClose, range } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'

const models = smoothingModels.map(({ name }) => name)
const pick = (values: ArrayLike<number>, at: number[]): number[] => at.map((i) => values[i])

describe.each([
  ['wasm', wasmModelKernels],
  ['reference', referenceModelKernels],
])('the smoothing models on %s', (_, kernels) => {
  const forecastOf = (model: string, series: ArrayLike<number>, season: number, horizon: number): number[] =>
    forecastPool(kernels, series, { models: [model], season, horizon }).models[0].forecast

  it.each([
    ['mean', [4, 4, 4]],
    ['naive', [7, 7, 7]],
    ['drift', [9, 11, 13]],
    ['seasonal-naive', [2, 7, 2]],
  ])('%s follows its formula', (model, expected) => {
    expect(forecastOf(model, [1, 6, 2, 7], 2, 3)).toEqual(expected)
  })

  // The stored values are from R's stl and its forecast package.
  it("STL matches R's", () => {
    const { seasonal, trend } = stl(kernels, AIR_PASSENGERS, 12)
    const at = [0, 1, 49, 142, 143]
    expectClose(
      pick(seasonal, at),
      [-16.977074086, -17.177633337, -23.354171679, -75.594634255, -44.196324979],
      1e-8,
    )
    expectClose(pick(trend, at), [123.14505693, 123.72506924, 217.74626579, 493.1383737, 496.68325403], 1e-8)
  })

  it.each([
    ['theta', [440.07819108, 602.75200182, 447.64490874], 1e-4],
    ['stl-ar', [439.27110251, 547.26301807, 386.7775193], 1e-8],
    ['ets', [441.80184728, 613.17967925, 451.96937309], 0.02],
  ])("%s matches R's", (model, expected, tolerance) => {
    expectClose(pick(forecastOf(model, AIR_PASSENGERS, 12, 12), [0, 6, 11]), expected, tolerance)
  })

  it.each([
    ['ANN', 1733.9581838, 0.01],
    ['MNN', 1674.0716898, 0.01],
    ['AAN', 1737.7293876, 0.2],
    ['AAA', 1570.7288379, 100],
    ['MAM', 1403.664381, 15],
  ])("ETS %s reaches R's AICc or a lower one", ([error, trend, season], theirs, room) => {
    const scaled = scaleSeries(AIR_PASSENGERS)
    const { aicc } = fitEtsForm(kernels, scaled, { error, trend, season } as EtsForm, 12)
    const gain = theirs - (aicc + 144 * Math.log(144 * scaled.unit ** 2))
    expect(gain).toBeGreaterThan(-1e-3)
    expect(gain).toBeLessThan(room)
  })

  it('ETS continues an exact trend and season, from the right phase', () => {
    const exact = (t: number): number => -20 + 0.5 * t + [3, -1, 0, -2][t % 4]
    expectClose(
      forecastOf('ets', range(27).map(exact), 4, 6),
      range(6).map((h) => exact(27 + h)),
      1e-8,
    )
  })

  it('fits Holt and Holt-Winters within the usual bounds', () => {
    expect(fitHolt(kernels, AIR_PASSENGERS).alpha).toBeCloseTo(0.9999, 6)
    const { alpha = NaN, beta, gamma } = fitHoltWinters(kernels, AIR_PASSENGERS, 12) ?? {}
    expect(beta).toBeLessThan(alpha)
    expect(gamma).toBeLessThan(1 - alpha)
    expect(fitHoltWinters(kernels, AIR_PASSENGERS.subarray(0, 20), 12)).toBeUndefined()
  })
})

describe('the smoothing models', () => {
  const all = (series: Float64Array, season: number, kernels = wasmModelKernels): number[] =>
    forecastPool(kernels, series, { models, season, horizon: 8 }).models.flatMap(({ forecast }) => forecast)

  it.each([1, 4, 7, 12])('agree between the engines to 1e-6 with a season of %i', (season) => {
    for (const series of [AIR_PASSENGERS.subarray(0, 61), AIR_PASSENGERS.slice(90).map((y) => y - 400)])
      expectClose(all(series, season), all(series, season, referenceModelKernels), 1e-6)
  })

  it.each([1e-90, 1e90])('rescale with data times %d', (factor) => {
    const rescaled = all(
      AIR_PASSENGERS.map((y) => y * factor),
      12,
    )
    expectClose(
      rescaled.map((y) => y / factor),
      all(AIR_PASSENGERS, 12),
      1e-6,
    )
  })

  it('reach from a warm start what ETS reaches from a cold one, in one call a form', () => {
    const { warmStart } = etsModel.fit(wasmModelKernels, AIR_PASSENGERS.subarray(0, 143), 12)
    const starts: number[] = []
    const fitSmoothing: typeof wasmModelKernels.fitSmoothing = (...given) => {
      starts.push(given[4][0])
      return wasmModelKernels.fitSmoothing(...given)
    }
    const warm = etsModel.fit({ ...referenceModelKernels, fitSmoothing }, AIR_PASSENGERS, 12, warmStart)
    expectClose(warm.forecast(12), etsModel.fit(wasmModelKernels, AIR_PASSENGERS, 12).forecast(12), 1e-3)
    expect(starts).toHaveLength(15)
    expect(starts[0]).toBeCloseTo(0.9999, 6)
  })
})
