// Stored values are from nnetar(AirPassengers, decay = 0.001) in R's forecast 8.20.
import { expect, it } from 'vitest'
import { wasmModelKernels as wasm } from '../../src/engine/wasm/models/index.js'
import { nnetarModel } from '../../src/forecast/models/nnetar.js'
import { expectClose } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'
import { picked } from './arima-support.js'

it("has the shape of R's network, and its forecasts to within the luck of the starting weights", () => {
  const fit = nnetarModel.fit(wasm, AIR_PASSENGERS, 12)
  expect(fit.summary).toBe('NNAR(1,1,2)[12]')
  expectClose(picked(fit.forecast(12), [1, 2, 7, 12]), [457.256, 433.778, 669.254, 473.187], 0.02)
})

it('learns the logistic map, which no linear model can', () => {
  const path = new Float64Array(201).fill(0.3)
  for (let t = 1; t < path.length; t++) path[t] = 3.8 * path[t - 1] * (1 - path[t - 1])
  expectClose(nnetarModel.fit(wasm, path.subarray(0, 200), 1).forecast(1), path.subarray(200), 0.01)
})
