import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { dot, expectClose } from '../support/close.js'
import { engines, reference, run, throughJson, wasm } from '../support/engines.js'
import { delays, holds, makePanel, mapPanel, panels } from '../support/panels.js'
import { agreement, specs } from './specs.js'

/** Streams a panel; `between` may swap the combiner before each row. */
function stream(api, { actual, forecasts }, spec, delay, between = (combiner, _t) => combiner) {
  let combiner = api.createCombiner(spec, { forecasters: forecasts[0].length })
  const forecast = forecasts.map((row, t) => {
    combiner = between(combiner, t)
    const prediction = combiner.predict(row)
    const known = t + 1 - delay
    if (known >= 0) combiner.update(forecasts[known], actual[known])
    return prediction
  })
  return { forecast, combiner }
}

describe.each(specs)('%s', (spec) => {
  describe.each(engines)('%s', (_, api) => {
    it('never looks ahead', () => {
      holds(
        fc.property(panels, delays, fc.integer({ min: 4, max: 24 }), (data, delay, now) => {
          const altered = mapPanel(data, (value, t, j) => {
            const isUnknown = j < 0 ? t > now - delay : t > now
            return !isUnknown ? value : (t + j) % 3 === 0 ? NaN : 1000 * Math.sin(t + 7 * j)
          })
          const upToNow = (panel) => run(api, panel, spec, { delay }).forecast.slice(0, now + 1)
          expect(upToNow(altered)).toEqual(upToNow(data))
        }),
      )
    })

    it('streams to the same bits as a backtest, whatever is predicted or saved on the way', () => {
      holds(
        fc.property(panels, delays, fc.integer({ min: 1, max: 13 }), (data, delay, every) => {
          const meddle = (combiner, t) => {
            const before = JSON.stringify(combiner)
            combiner.predict(data.forecasts[(t * 7) % 25].map((value, j) => (j === t % 3 ? null : value)))
            combiner.weights()
            expect(JSON.stringify(combiner)).toBe(before)
            return t % every === 0 ? api.restoreCombiner(JSON.parse(before)) : combiner
          }
          const { forecast } = run(api, data, spec, { delay })
          expect(stream(api, data, spec, delay).forecast).toEqual(forecast)
          expect(stream(api, data, spec, delay, meddle).forecast).toEqual(forecast)
        }),
        4,
      )
    })

    it('reports the weights behind its forecasts', () => {
      holds(
        fc.property(panels, (data) => {
          const { combiner } = stream(api, data, spec, 1)
          const row = data.forecasts[0]
          expectClose(
            [combiner.intercept(row) + dot(combiner.weights(row), row)],
            [combiner.predict(row)],
            1e-9,
          )
          const open = run(api, { actual: [...data.actual, null], forecasts: [...data.forecasts, row] }, spec)
          expect([open.weights, open.intercept]).toEqual([combiner.weights(row), combiner.intercept(row)])
        }),
        4,
      )
    })

    it('freezes after training', () => {
      const data = makePanel()
      const untaught = { ...data, actual: data.actual.map((value, t) => (t < 30 ? value : NaN)) }
      expect(run(api, data, spec, { train: 30 }).forecast).toEqual(run(api, untaught, spec).forecast)
    })
  })

  it('agrees across engines', () => {
    holds(
      fc.property(panels, delays, (data, delay) => {
        const [fast, plain] = [wasm, reference].map((api) => run(api, data, spec, { delay }))
        expectClose(fast.forecast, plain.forecast, agreement(spec), 20)
        expectClose(fast.weights, plain.weights, 100 * agreement(spec))
        expect(fast.equalWeightRows).toBe(plain.equalWeightRows)
      }),
      16,
    )
  })

  it('resumes on either engine from what the other saved', () => {
    holds(
      fc.property(panels, (data) => {
        const swap = (combiner, t) =>
          t % 9 === 8 ? engines[t % 2][1].restoreCombiner(throughJson(combiner)) : combiner
        expectClose(
          stream(wasm, data, spec, 1, swap).forecast,
          run(wasm, data, spec).forecast,
          agreement(spec),
          20,
        )
      }),
      4,
    )
  })
})
