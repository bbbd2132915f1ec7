import { describe, expect, it } from 'vitest'
import { expectClose } from '../support/close.js'
import { engines, run } from '../support/engines.js'

const _ = null

describe.each(engines)('%s', (_engine, api) => {
  const forecastsOf = (spec, forecasts, options = {}) =>
    run(api, { actual: forecasts.map(() => 0), forecasts }, spec, options).forecast

  function taught(spec, rows, actual = 0) {
    const combiner = api.createCombiner(spec, { forecasters: rows[0].length })
    for (const row of rows) combiner.update(row, actual)
    return combiner
  }

  describe('screened', () => {
    const joiner = [
      [1, _, _],
      [1, 3, _],
      [1, 3, 8],
      [1, 3, 8],
      [1, 3, 8],
    ]

    it('admits a forecaster after enough earlier answers, and everyone until someone has them', () => {
      expectClose(forecastsOf('screened:answers=2', joiner), [1, 2, 1, 2, 4], 1e-15)
    })

    it('counts only the rows that the delay has let it learn', () => {
      expectClose(forecastsOf('screened:answers=2', joiner, { delay: 2 }), [1, 2, 4, 1, 2], 1e-15)
    })

    it('falls back on those present when the regulars are away', () => {
      expect(taught('screened:answers=3', joiner.slice(0, 3)).weights([_, 3, 8])).toEqual([0, 0.5, 0.5])
    })

    it('drops a forecaster whose share of the window falls, and takes them back', () => {
      const rows = [3, 3, _, _, 3, 3, 3].map((second) => [1, second])
      // Before the last three rows, the second has answered 1, 1 and 2 of the latest 3.
      expect(forecastsOf('screened:share=0.6,window=3', rows)).toEqual([2, 2, 1, 1, 1, 1, 2])
      // More answers than the window holds means all of it.
      expect(forecastsOf('screened:answers=9,window=2', rows)).toEqual([2, 2, 1, 1, 1, 1, 2])
    })

    it('admits a share that is met exactly', () => {
      const rows = Array.from({ length: 25 }, (_row, t) => [1, t < 7 ? 3 : _])
      expect(taught('screened:share=0.28', rows).predict([1, 3])).toBe(2)
      expect(taught('screened:share=0.29', rows).predict([1, 3])).toBe(1)
    })

    it('teaches the inner method nothing about those it hides', () => {
      const rows = [
        [1, _],
        [1, 100],
        [1, 2],
      ]
      // Mean squared errors of 1 and 4: the 100 came before the second qualified.
      expectClose(taught('screened:answers=1,of=inverse-mse', rows).weights([0, 0]), [0.8, 0.2], 1e-15)
    })
  })

  describe('imputed', () => {
    it("passes a row-mean stand-in's weight to those present", () => {
      // Squared errors of 1, 4 and 4 give 2/3, 1/6 and 1/6; the stand-in is 9.
      const combiner = taught('imputed:fill=row-mean,of=inverse-mse', [[1, 2, -2]])
      expectClose([combiner.predict([6, 12, _]), combiner.intercept([6, 12, _])], [7.5, 0], 1e-14)
      expectClose(combiner.weights([6, 12, _]), [0.75, 0.25, 0], 1e-15)
    })

    it('teaches the inner method the stand-ins', () => {
      const rows = [
        [1, 1],
        [1, 3],
        [1, _],
      ]
      // The second's squared errors are 1, 9 and the stand-in's 4.
      const weights = taught('imputed:fill=own-mean,of=inverse-mse', rows).weights([0, 0])
      expectClose(weights, [14 / 17, 3 / 17], 1e-15)
    })

    it('uses the own mean of those who have appeared, until they have been gone too long', () => {
      const rows = [_, 4, 8, _, _, _, 12, _].map((second) => [0, second])
      const spec = 'imputed:fill=own-mean,maxGap=2,of=mean'
      expectClose(forecastsOf(spec, rows), [0, 2, 4, 3, 3, 0, 6, 4], 1e-15)
      // A window of one row has no answer to average after one absence.
      expectClose(forecastsOf(`${spec},window=1`, rows), [0, 2, 4, 4, 0, 0, 6, 6], 1e-15)
      const combiner = taught(spec, rows.slice(0, 3))
      expect([combiner.weights([0, _]), combiner.intercept([0, _])]).toEqual([[0.5, 0], 3])
    })

    // The second's deviations from the row's mean are 4, 1 and 2.
    const deviating = [
      [6, 14],
      [19, 21],
      [28, 32],
    ]

    it('regresses a deviation on the sum of the latest ones', () => {
      // Sums of 0, 4 and 5 give β = (4 × 1 + 5 × 2) / (16 + 25); the next sum is 1 + 2.
      const slope = 14 / 41
      const combiner = taught('imputed:lags=2,of=mean', deviating)
      expectClose([combiner.predict([50, _])], [50 + (3 * slope) / 2], 1e-15)
      expectClose([...combiner.weights([50, _]), combiner.intercept([50, _])], [1, 0, 1.5 * slope], 1e-15)
      // The stand-in joins the next sum, and leaves β alone.
      combiner.update([50, _], 0)
      expectClose([combiner.predict([60, _])], [60 + (slope * (2 + 3 * slope)) / 2], 1e-15)
    })

    it('fits the slope over its window or discount', () => {
      const offset = (options) => 2 * taught(`imputed:lags=2,of=mean,${options}`, deviating).predict([0, _])
      expectClose([offset('window=1'), offset('discount=0.5')], [(3 * 10) / 25, (3 * 12) / 33], 1e-15)
    })

    it.each([1, -1])('holds the slope to %d over the lags, so that a long gap cannot explode', (sign) => {
      const rows = [[-1, 1], [-10 * sign, 10 * sign], ...new Array(3).fill([0, _])]
      const forecasts = forecastsOf('imputed:lags=1,of=mean', rows)
      expectClose(forecasts, [0, 0, 5, 5 * sign, 5], 1e-15)
    })

    it('refuses an option that its fill would ignore', () => {
      expect(() => taught('imputed:fill=row-mean,window=3', deviating)).toThrow('applies only when fill is')
      expect(() => taught('imputed:fill=own-mean,lags=3', deviating)).toThrow('applies only when fill is')
    })
  })
})
