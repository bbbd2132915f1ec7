import { describe, expect, it } from 'vitest'
import { referenceModelKernels as reference } from '../../src/engine/reference/models/index.js'
import { wasmModelKernels as wasm } from '../../src/engine/wasm/models/index.js'
import { InputError } from '../../src/errors.js'
import { arimaModels } from '../../src/forecast/models/arima.js'
import { expectClose } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'
import { WWW_USAGE } from './arima-support.js'

describe.each(arimaModels)('$name', (model) => {
  const forecastOf = (series: Float64Array): Float64Array => model.fit(wasm, series, 12).forecast(12)

  it.each([
    [12, AIR_PASSENGERS.subarray(0, 71)],
    [1, WWW_USAGE.subarray(0, 60)],
  ])('agrees across engines to 1e-6, with a season of %i', (season, series) => {
    const [fast, plain] = [wasm, reference].map((kernels) => model.fit(kernels, series, season))
    expect(fast.summary).toBe(plain.summary)
    expectClose(fast.forecast(24), plain.forecast(24), 1e-6)
  })

  it.each([0, -3.7])('continues the constant %d', (value) => {
    expect([...forecastOf(new Float64Array(30).fill(value))]).toEqual(Array(12).fill(value))
  })

  it.each([
    ['negative', AIR_PASSENGERS.map((value) => -value)],
    ['three-point', Float64Array.of(1, 4, 2)],
    ['nearly all zero', new Float64Array(40).fill(1, 39)],
    ['one-cycle', AIR_PASSENGERS.subarray(0, 13)],
  ])('forecasts a %s series', (_, series) => {
    expect(forecastOf(series).filter(Number.isFinite)).toHaveLength(12)
  })

  it('forecasts two values, or says how many it needs', () => {
    const attempt = (): Float64Array => forecastOf(Float64Array.of(3, 4))
    if (model.name.startsWith('ar')) expectClose(attempt(), Array(12).fill(3.5), 1e-9)
    else expect(attempt).toThrow(new InputError(model.name, 'needs at least 3 values, and the series has 2'))
  })

  it.each([1e200, 1e-200])('scales with the series, by %d', (factor) => {
    const scaled = forecastOf(AIR_PASSENGERS.map((value) => value * factor))
    expectClose(
      scaled.map((value) => value / factor),
      forecastOf(AIR_PASSENGERS),
      5e-3,
    )
  })

  it('forecasts from a warm start about as from a cold one, and leaves the warm start as it was', () => {
    const { warmStart } = model.fit(wasm, AIR_PASSENGERS.subarray(0, 143), 12)
    const before = structuredClone(warmStart)
    expectClose(model.fit(wasm, AIR_PASSENGERS, 12, warmStart).forecast(12), forecastOf(AIR_PASSENGERS), 0.02)
    expect(warmStart).toEqual(before)
  })
})
