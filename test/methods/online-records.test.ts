import { describe, expect, it } from 'vitest'
import { dot, expectClose, mean, normalised, range, sum } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { makePanel } from '../support/panels.js'

/** With an outcome of 0, the forecasts are the errors. */
const ofErrors = (...forecasts) => ({ actual: forecasts.map(() => 0), forecasts })
const data = makePanel({ rows: 60, width: 7 })
const errors = data.forecasts.map((row, t) => row.map((forecast) => data.actual[t] - forecast))

/** Each row's weight after the last, under some memory options. */
const MEMORIES = [
  ['', () => 1],
  [':window=15', (t) => Number(t >= 45)],
  [':discount=0.9', (t) => 0.9 ** (59 - t)],
  [':window=15,discount=linear', (t) => (Number(t >= 45) * (t + 1)) / 60],
]

describe.each(engines)('on %s', (_, api) => {
  it('rank gives those tied their average rank', () => {
    expectClose(
      run(api, ofErrors([2, -2, 1, 3]), 'rank').weights,
      normalised([1 / 2.5, 1 / 2.5, 1, 1 / 4]),
      1e-14,
    )
  })

  it.each([
    ['spread:fraction=0.4,short=0.5', [3, 1, 5, 2, 4], [0, 0.75, -0.25, 0.75, -0.25]],
    ['spread:fraction=0.5,short=0.5', [3, 1, 2], [-0.5, 1.5, 0]],
    ['spread', [1, -1, 2, 3], [0.55, 0.55, 0, -0.1]],
    ['spread', [4], [1]],
  ])('%s after errors of %j', (spec, row, expected) => {
    expectClose(run(api, ofErrors(row), spec).weights, expected, 1e-14)
  })

  it('odds-matrix weighs two forecasters by their wins', () => {
    const panel = ofErrors([1, 2], [1, 2], [1, 2], [2, 1], [1, -1], [1, null])
    const open = { actual: [...panel.actual, null], forecasts: [...panel.forecasts, [0, 0]] }
    expectClose(run(api, open, 'odds-matrix').weights, [4 / 6, 2 / 6], 1e-14)
  })

  it.each(MEMORIES)('odds-matrix%s is the positive eigenvector of the odds', (options, weightOf) => {
    const wins = (i, j) => 0.5 + sum(errors.map((row, t) => (row[i] ** 2 < row[j] ** 2 ? weightOf(t) : 0)))
    const { weights } = run(api, data, `odds-matrix${options}`)
    const image = range(7).map((i) => sum(weights.map((weight, j) => (weight * wins(i, j)) / wins(j, i))))
    expect(Math.min(...weights)).toBeGreaterThan(0)
    expectClose(normalised(image), weights, 1e-11)
  })

  it('odds-matrix settles when the odds run in a circle', () => {
    const circle = [
      [1, 2, null],
      [null, 1, 2],
      [2, null, 1],
    ]
    const rows = [...range(301).map((t) => circle[t % 3]), [1, 1, 1]]
    // Three forecasters' eigenvector is the geometric mean of each one's odds.
    const [first, other] = [(101 + 1) / 1, (100 + 1) / 1] // The last row's tie and the prior add a half each.
    const expected = normalised([first / other, other / first, 1].map(Math.cbrt))
    expectClose(run(api, ofErrors(...rows), 'odds-matrix').weights, expected, 1e-11)
  })

  it.each(MEMORIES)('greedy%s is forward selection on the rows themselves', (options, weightOf) => {
    const lossOf = (picks) => sum(errors.map((row, t) => weightOf(t) * dot(normalised(picks), row) ** 2))
    const bestOf = (ensembles) => ensembles.reduce((a, b) => (lossOf(b) < lossOf(a) ? b : a))
    let picks = range(7).fill(0)
    const path = range(25).map(() => (picks = bestOf(picks.map((count, j) => picks.with(j, count + 1)))))
    expectClose(run(api, data, `greedy${options}`).weights, normalised(bestOf(path)), 1e-12)
  })

  it('greedy recovers the mixture that made the outcome', () => {
    const mixture = [0.5, 0, 0.25, 0, 0, 0.25, 0]
    const made = { ...data, actual: data.forecasts.map((row) => dot(mixture, row)) }
    expectClose(run(api, made, 'greedy').weights, mixture, 1e-12)
  })

  it('greedy with one step is the best forecaster', () => {
    expectClose(run(api, data, 'greedy:steps=1').forecast, run(api, data, 'best').forecast, 1e-12)
  })

  it.each(['trimmed', 'winsorized'])('%s-auto follows the percentage with the least past error', (name) => {
    const panel = makePanel({ rows: 50, width: 12, ragged: true })
    const methods = range(51).map((percent) => `${name}:percent=${percent}`)
    const candidates = api.combine(panel, { methods }).results.map(({ forecast }) => forecast)
    const expected = panel.actual.map((_, now) => {
      const losses = candidates.map((forecast) =>
        sum(range(now).map((t) => (panel.actual[t] - forecast[t]) ** 2 || 0)),
      )
      return candidates[losses.findIndex((loss) => loss <= Math.min(...losses) * (1 + 1e-9))][now]
    })
    expectClose(run(api, panel, `${name}-auto`).forecast, expected, 1e-12)
    expect(mean(expected.map((value, t) => Math.abs(value - candidates[0][t]) || 0))).toBeGreaterThan(0.01)
  })

  it('methods that share a record forecast as they do alone', () => {
    const methods = ['rank', 'top', 'spread', 'inverse-mse', 'after', 'rank']
    for (const panel of [data, makePanel({ ragged: true })]) {
      const together = api.combine(panel, { methods }).results.map(({ forecast }) => forecast)
      expect(together).toEqual(methods.map((method) => run(api, panel, method).forecast))
    }
  })
})
