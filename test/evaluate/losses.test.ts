import { describe, expect, it } from 'vitest'
import { InputError, dieboldMariano } from '../../src/index.js'
import { expectClose, mean } from '../support/close.js'
import { engines, run, wasm } from '../support/engines.js'
import { panelA } from '../support/golden.js'
import { mapPanel } from '../support/panels.js'

describe('percentage and scaled errors', () => {
  const data = { actual: [10, -20, 40, null, 50], forecasts: { a: [12, -15, 40, 1, 40] } }

  it('use the size of the outcome', () => {
    const { mape, smape } = run(wasm, data, 'mean')
    expectClose([mape, smape], [(20 + 25 + 0 + 20) / 4, 50 * (2 / 22 + 5 / 35 + 10 / 90)], 1e-14)
  })

  it('scale MASE by the whole series, or by the training rows, at the given season', () => {
    const mase = (options) => run(wasm, data, 'mean', options).mase
    expectClose(
      [mase({}), mase({ season: 2 }), mase({ burnIn: 2 }), mase({ train: 2 }), mase({ season: 5 })],
      [4.25 / 45, 4.25 / 20, 5 / 45, 5 / 30, NaN],
      1e-14,
    )
  })

  it('have no MAPE with an outcome of 0, which percentage loss leaves out and says so', () => {
    const result = wasm.combine(
      { actual: [0, 0, 4], forecasts: { a: [0, 1, 5] } },
      { methods: ['mean'], loss: 'percentage' },
    )
    expect(result.results[0]).toMatchObject({
      mape: NaN,
      smape: expect.closeTo((200 + 200 / 9) / 3, 12),
      loss: 0.25,
    })
    expect(result.warnings).toEqual(['Percentage loss leaves out 2 rows whose outcome is 0.'])
  })
})

describe.each(engines)('the loss option on %s', (_, api) => {
  const methods = ['mean', 'inverse-mse']

  it.each([
    [undefined, (e) => e * e],
    ['absolute', (e) => Math.abs(e)],
    ['percentage', (e, y) => Math.abs(e / y)],
    ['huber:delta=1.5', (e) => (Math.abs(e) < 1.5 ? e * e : 3 * Math.abs(e) - 2.25)],
    ['pinball:tau=0.9', (e) => Math.max(0.9 * e, -0.1 * e)],
    [{ loss: 'asymmetric', tau: 0.2 }, (e) => (e > 0 ? 0.2 : 0.8) * e * e],
    ['{"loss":"linex","a":-0.5}', (e) => Math.exp(-e / 2) + e / 2 - 1],
  ])('scores and tests by %j', (loss, formula) => {
    const { results } = api.combine(panelA, { methods, loss, delay: 2 })
    const [benchmark, own] = results.map(({ forecast }) =>
      panelA.actual.map((y, t) => formula(y - forecast[t], y)),
    )
    const dm = dieboldMariano(own, benchmark, { power: 1, horizon: 2, alternative: 'less' })
    expectClose(
      [results[1].loss, results[1].relativeLoss, results[1].dm.pValue, results[0].relativeLoss],
      [mean(own), mean(own) / mean(benchmark), dm.pValue, 1],
      1e-11,
    )
    expect(results[1].forecast).toEqual(run(api, panelA, methods[1], { delay: 2 }).forecast)
  })

  it.each(['huber', 'linex', 'percentage'])('gives %s the same relative loss in any units', (loss) => {
    const scaled = mapPanel(panelA, (value) => value * (loss === 'linex' ? 1000 : -1000))
    const [plain, large] = [panelA, scaled].map((data) => run(api, data, 'median', { loss }))
    expect(large.relativeLoss).toBeCloseTo(plain.relativeLoss, 10)
    expect(large.loss).toBeGreaterThan(0)
  })
})

it('reports a derived constant, and a capped loss', () => {
  const { loss, results } = wasm.combine(panelA, { methods: ['mean'], loss: 'huber' })
  expect(loss).toEqual({ loss: 'huber', delta: 2 * results[0].mae })
  expect(wasm.combine(panelA, { methods: ['mean'], loss: 'linex:a=500' }).warnings).toEqual([
    expect.stringContaining('capped'),
  ])
})

it.each([
  [{ loss: 'quantile' }, 'loss: must be squared, absolute'],
  [{ loss: 'pinball:tau=2' }, 'loss, option tau: must be a number above 0 and below 1'],
  [{ loss: 'absolute:tau=0.5' }, 'applies only when loss is pinball or asymmetric'],
  [{ loss: 'pinball:window=3' }, 'unknown option "window"'],
  [{ loss: 'pinball:0.9' }, 'Write options as key=value'],
  [{ loss: 'linex:a=0' }, 'makes every loss 0'],
  [{ loss: 3 }, 'loss: must be a loss, not 3'],
  [{ season: 0 }, 'season: must be a whole number'],
  [{ confidenceSet: 0.9 }, 'confidenceSet: must be true, false or an object'],
  [{ confidenceSet: { level: 90 } }, 'confidenceSet.level: must be a number above 0 and below 1'],
  [{ confidenceSet: { resamples: 1e9 } }, 'confidenceSet.resamples: 1000000000 resamples'],
  [{ oracles: { switch: 1 } }, 'Did you mean "switches"?'],
])('refuses %j', (options, message) => {
  expect(() => wasm.combine(panelA, options)).toThrow(InputError)
  expect(() => wasm.combine(panelA, options)).toThrow(message)
})
