// Stored values are from R's forecast 8.20.
import { describe, expect, it } from 'vitest'
import { wasmModelKernels as wasm } from '../../src/engine/wasm/models/index.js'
import { tbatsFitter } from '../../src/forecast/models/tbats-fit.js'
import { tbatsModel } from '../../src/forecast/models/tbats.js'
import { dot, expectClose } from '../support/close.js'
import { AIR_PASSENGERS } from './air-passengers.js'
import { BOTH_KERNELS, WWW_USAGE, noise, picked } from './arima-support.js'

const LOGS = AIR_PASSENGERS.map(Math.log)
const R_PARAMETERS = Float64Array.of(0, 0.75399643966, 0.03574778004, 1, 0.0034690209585, 0.0057547909124)
const R_SEED = Float64Array.of(
  4.8100331722,
  -0.008583295127,
  -0.14837844702,
  0.027288737392,
  0.056357573099,
  0.058710056085,
  -0.0090500162007,
  -0.027537727632,
  0.010821682702,
  -0.032132831828,
  0.0056322526824,
  -0.021334437666,
)

const sumOfSquares = (errors: Float64Array): number => dot(errors, errors)

describe.each(BOTH_KERNELS)('TBATS on %s', (_, kernels) => {
  it("gives R's errors and forecasts from R's parameters", () => {
    const out = kernels.filterTbats(LOGS, 12, 0, R_PARAMETERS, R_SEED, 12)
    expectClose(
      picked(out, [1, 2, 50, 144]),
      [0.0016661163683, 0.088626773152, 0.017703067645, -0.017796988441],
      1e-6,
    )
    expectClose(picked(out, [145, 151, 156]).map(Math.exp), [451.25440518, 638.73447138, 475.77357813], 1e-6)
  })

  it("gives R's errors with damping and ARMA terms", () => {
    const parameters = Float64Array.of(
      1,
      0.48376899974,
      0.028268137736,
      0.82521300418,
      0,
      0,
      -0.76706086019,
      0.10650192223,
    )
    const errors = kernels.filterTbats(
      WWW_USAGE,
      1,
      1,
      parameters,
      Float64Array.of(44.905777528, 0.80264495939),
      0,
    )
    expectClose(
      picked(errors, [1, 2, 50, 100]),
      [42.431869414, -20.698656058, -0.14700867555, -1.2149637525],
      1e-8,
    )
  })

  it('recovers the first state of a series without noise', () => {
    const series = kernels.filterTbats(new Float64Array(), 12, 0, R_PARAMETERS, R_SEED, 60)
    expectClose(kernels.seedTbats(series, 12, 5, R_PARAMETERS), R_SEED, 1e-9)
  })

  it("reaches R's likelihood for R's model", () => {
    const fit = tbatsFitter(
      kernels,
      AIR_PASSENGERS,
      12,
    )({ isTransformed: true, trend: 'linear', harmonics: 5, p: 0, q: 0 })
    const logOfGeometricMean = LOGS.reduce((a, b) => a + b) / 144
    expect(fit.parameters[0]).toBeLessThan(0.05)
    expect(144 * (Math.log(sumOfSquares(fit.errors())) + 2 * logOfGeometricMean)).toBeLessThan(
      1363.0150108 + 2,
    )
  })

  it('admits parameters only if no eigenvalue of the discount matrix exceeds 1.01', () => {
    // α, β, γ₁, γ₂, and the largest modulus by R's eigen, with φ = 0.9 and five monthly harmonics.
    const cases = [
      [0.479, 0.058, -0.019, -0.008, 1.00967],
      [0.51, 0.129, 0.012, 0.009, 1.01057],
      [0.257, 0.2, 0.012, -0.027, 1.00976],
      [0.782, 0.182, -0.013, 0.007, 1.01024],
      [0.557, 0.123, -0.016, -0.002, 1.00945],
      [0.399, 0.044, -0.015, -0.015, 1.01011],
      [0.06, 0.152, 0.029, -0.016, 1.00973],
      [0.193, 0.163, -0.003, 0.018, 1.01089],
    ]
    for (const [alpha, beta, gamma1, gamma2, modulus] of cases) {
      const parameters = Float64Array.of(1, alpha, beta, 0.9, gamma1, gamma2)
      const [value] = kernels.fitTbats(LOGS, 12, 5, 0, R_SEED, parameters, new Float64Array(6))
      expect(value < Infinity).toBe(modulus < 1.01)
    }
  })
})

it('finds the autoregression in the errors about a season', () => {
  const errors = noise(400)
  for (let t = 1; t < errors.length; t++) errors[t] -= 0.6 * errors[t - 1]
  const series = errors.map((error, t) => error + 5 * Math.sin((Math.PI * t) / 6))
  expect(tbatsModel.fit(wasm, series, 12).summary).toMatch(/^TBATS\(1, \{[1-5],\d\}, -, \{<12,\d>\}\)$/)
  const fit = tbatsFitter(wasm, series, 12)({ isTransformed: false, trend: 'none', harmonics: 1, p: 1, q: 0 })
  expectClose([-fit.parameters[6]], [-0.6], 0.1)
})

it('drops a transform that it was warm-started with, once a value is not positive', () => {
  const { warmStart, summary } = tbatsModel.fit(wasm, AIR_PASSENGERS, 12)
  expect(summary).toMatch(/^TBATS\(0/)
  expect(tbatsModel.fit(wasm, Float64Array.of(...AIR_PASSENGERS, 0), 12, warmStart).summary).toMatch(
    /^TBATS\(1,/,
  )
})
