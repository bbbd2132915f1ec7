import { describe, expect, it } from 'vitest'
import { expectClose, normalised } from '../support/close.js'
import { engines } from '../support/engines.js'

describe.each(engines)('small cases with known answers, on %s', (_, api) => {
  /** A combiner that has seen these errors, with an outcome of 0. */
  function after(spec, errorRows) {
    const combiner = api.createCombiner(spec, { forecasters: errorRows[0].length })
    for (const errors of errorRows)
      combiner.update(
        errors.map((error) => (error === null ? null : -error)),
        0,
      )
    return combiner
  }
  const weightsAfter = (spec, errorRows) => after(spec, errorRows).weights(errorRows[0].map(() => 1))
  const predict = (spec, row) => api.createCombiner(spec, { forecasters: row.length }).predict(row)

  it.each([
    ['median', 5],
    ['trimmed', (2 + 3 + 5 + 8 + 13) / 5],
    ['trimmed:percent=22', (3 + 5 + 8) / 3],
    ['trimmed:percent=21', (2 + 3 + 5 + 8 + 13) / 5],
    ['trimmed:percent=0', 132 / 7],
    ['trimmed:count=9', 5],
    ['winsorized:count=2', (3 * 3 + 5 + 3 * 8) / 7],
  ])('%s', (spec, expected) => {
    expectClose([predict(spec, [13, 1, 100, 5, null, 2, 8, 3])], [expected], 1e-14)
  })

  it('sorts a wide row', () => {
    const row = Array.from({ length: 211 }, (_, j) => ((j * 97) % 211) ** 2)
    expect(predict('median', row)).toBeCloseTo(105 ** 2, 9)
    expect(predict('trimmed:count=104', row)).toBeCloseTo((104 ** 2 + 105 ** 2 + 106 ** 2) / 3, 9)
  })

  const record = [
    [1, 2, -4, 3],
    [3, -1, 0.5, 3],
  ]

  it.each([
    ['best', [0, 1, 0, 0]],
    ['best:window=1', [0, 0, 1, 0]],
    ['best:discount=0.01', [0, 0, 1, 0]],
    ['top:count=3', [1, 1, 1, 0]],
    ['top:fraction=0.5', [1, 1, 0, 0]],
    ['outperformance', [1, 0, 1, 0]],
    ['outperformance:discount=linear', [1, 0, 2, 0]],
    ['inverse-mse', [1 / 10, 1 / 5, 1 / 16.25, 1 / 18]],
    ['inverse-mse:power=2', [10 ** -2, 5 ** -2, 16.25 ** -2, 18 ** -2]],
    ['inverse-mse:power=0', [1, 1, 1, 1]],
    ['inverse-mse:discount=geometric', [1 / 10.9, 1 / 5.1, 1 / 16.275, 1 / 18.9]],
    ['inverse-mse:discount=power,discountPower=2', [1 / 37, 1 / 8, 1 / 17, 1 / 45]],
    ['inverse-mse:loss=absolute', [1 / 4, 1 / 3, 1 / 4.5, 1 / 6]],
    ['inverse-mse:loss=huber,delta=1', [1 / 6, 1 / 4, 1 / 7.25, 1 / 10]],
    ['inverse-mse:loss=pinball,tau=0.75', [1 / 3, 1 / 1.75, 1 / 1.375, 1 / 4.5]],
    ['inverse-mse:loss=asymmetric,tau=0.75', [1 / 7.5, 1 / 3.25, 1 / 4.1875, 1 / 13.5]],
    [
      'inverse-mse:loss=linex,a=1',
      [0, 1, 2, 3].map((j) => 1 / record.reduce((s, e) => s + Math.exp(e[j]) - e[j] - 1, 0)),
    ],
    // The first row's groups tie; on the second, the better-ranked pair has the smaller error.
    ['grouped:groups=2,of=best', [1, 1, 0, 0]],
    ['reset:every=2,of=best', [1, 1, 1, 1]],
  ])('%s', (spec, shares) => {
    expectClose(weightsAfter(spec, record), normalised(shares), 1e-12)
  })

  it('divides a percentage loss by the size of the outcome, whatever its sign', () => {
    const combiner = api.createCombiner('inverse-mse:loss=percentage', { forecasters: 2 })
    combiner.update([-11, -12], -10)
    combiner.update([103, 101], 100)
    combiner.update([5, 1], 0)
    expectClose(combiner.weights(), normalised([1 / 0.13, 1 / 0.21]), 1e-12)
  })

  it('smooths as in Timmermann (49)', () => {
    const second = normalised([1, 1 / 9])
    const expected = [0.8, 0.2].map((first, j) => 0.25 * (0.25 * 0.5 + 0.75 * first) + 0.75 * second[j])
    expectClose(
      weightsAfter('inverse-mse:smoothing=0.25,window=1', [
        [1, 2],
        [1, 3],
      ]),
      expected,
      1e-12,
    )
  })

  it('shares a tie equally', () => {
    expect(weightsAfter('best', [[1, -1, 2]])).toEqual([0.5, 0.5, 0])
    expect(weightsAfter('top:count=2', [[0.5, 1, -1]])).toEqual([0.5, 0.25, 0.25])
    expect(weightsAfter('outperformance', [[1, -1, 2]])).toEqual([0.5, 0.5, 0])
  })

  it('gives a perfect forecaster everything', () => {
    const errors = Array.from({ length: 30 }, (_, t) => [Math.sin(t) + 2, 0, Math.cos(3 * t)])
    for (const spec of ['inverse-mse', 'best', 'after', 'min-variance', 'ols:constraint=convex']) {
      expectClose(weightsAfter(spec, errors), [0, 1, 0], 1e-9)
    }
  })

  it('treats a newcomer as average, and an absence as neither good nor bad', () => {
    expectClose(weightsAfter('inverse-mse', [[1, 3, null]]), normalised([1, 1 / 9, 1 / 5]), 1e-12)
    expectClose(weightsAfter('after', [[1, 3, null]]), [1 / 2, 1 / 6, 1 / 3], 1e-12)
    expect(weightsAfter('best', [[1, 3, null]])).toEqual([1, 0, 0])
  })

  it('adds the mean error when debiasing', () => {
    const combiner = after('debiased', record)
    expectClose([combiner.predict([10, 10, 10, 10]), combiner.intercept()], [10 + 7.5 / 8, 7.5 / 8], 1e-14)
  })

  it.each(['after:window=2', 'sancetta:gamma=0,eta=50,alpha=0'])(
    '%s lets an underflowed weight recover',
    (spec) => {
      const combiner = after(spec, Array(400).fill([0.1, 100]))
      expect(combiner.weights()[1]).toBeLessThan(spec.startsWith('after') ? 1e-300 : 1e-3)
      for (let t = 0; t < 900; t++) combiner.update([-100, -0.1], 0)
      expect(combiner.weights()[1]).toBeGreaterThan(0.99)
    },
  )
})
