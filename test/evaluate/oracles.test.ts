import { describe, expect, it } from 'vitest'
import { regress } from '../support/algebra.js'
import { dot, expectClose, mean, range, sum } from '../support/close.js'
import { engines, wasm } from '../support/engines.js'
import { goldenJson, panelA } from '../support/golden.js'
import { makePanel, mapPanel } from '../support/panels.js'

const KINDS = ['forecaster', 'convex', 'linear', 'switching']
const lossesOf = (oracles) => KINDS.map((kind) => oracles[kind].loss)

describe.each(engines)('oracles on %s', (_, api) => {
  const judged = (data, options) => api.combine(data, { methods: ['mean'], oracles: true, ...options })
  const oraclesOf = (data, options) => judged(data, options).oracles

  it("match opera's", () => {
    const { expert, convex, linear } = goldenJson('opera').oracle
    const oracles = oraclesOf(panelA)
    expect(oracles).toMatchObject({ attainable: false, forecaster: { name: 'f3' } })
    for (const [kind, golden] of Object.entries({ forecaster: expert, convex, linear })) {
      expectClose(
        [oracles[kind].loss, ...oracles[kind].forecast],
        [golden.mean_loss, ...golden.predictions],
        1e-10,
      )
      if (kind !== 'forecaster') expectClose(oracles[kind].weights, golden.weights, 1e-8)
    }
  })

  it('give each method its regret, and change no forecast', () => {
    const { results, oracles } = judged(panelA, { methods: ['after'] })
    const { regret, ...rest } = results[0]
    expect(KINDS.map((kind) => regret[kind])).toEqual(lossesOf(oracles).map((loss) => rest.mse - loss))
    expect(rest).toEqual(api.combine(panelA, { methods: ['after'] }).results[0])
  })

  it.each([0, 1, 2, 3, 100])('find the best of every path with at most %d switches', (switches) => {
    for (const seed of range(5)) {
      const data = makePanel({ seed, rows: 7, width: 3 })
      const totals = range(3 ** 7)
        .map((code) => range(7).map((t) => Math.floor(code / 3 ** t) % 3))
        .filter((path) => path.filter((j, t) => t > 0 && j !== path[t - 1]).length <= switches)
        .map((path) => mean(path.map((j, t) => Math.abs(data.actual[t] - data.forecasts[t][j]))))
      const { loss, path, forecast } = oraclesOf(data, { oracles: { switches }, loss: 'absolute' }).switching
      expect(loss).toBeCloseTo(Math.min(...totals), 12)
      expect(path.length).toBeLessThanOrEqual(switches + 1)
      const followed = path.flatMap(({ name, first, last }) =>
        data.forecasts.slice(first - 1, last).map((row) => row[name.slice(1) - 1]),
      )
      expect(forecast).toEqual(followed)
    }
  })

  it('are unharmed by a duplicated column', () => {
    const doubled = oraclesOf({ ...panelA, forecasts: panelA.forecasts.map((row) => [...row, row[2]]) })
    const plain = oraclesOf(panelA)
    expectClose(lossesOf(doubled), lossesOf(plain), 1e-9)
    expect(doubled.linear.weights[6]).toBeCloseTo(plain.linear.weights[2] / 2, 8)
  })

  it('leave out the burn-in and a row without an outcome', () => {
    const gappy = oraclesOf({ ...panelA, actual: panelA.actual.with(50, null) }, { burnIn: 10 })
    const kept = (_, t) => t >= 10 && t !== 50
    const short = oraclesOf({ actual: panelA.actual.filter(kept), forecasts: panelA.forecasts.filter(kept) })
    expect(lossesOf(gappy)).toEqual(lossesOf(short))
    expect([gappy.linear.forecast[9], gappy.linear.forecast[50]]).toEqual([NaN, NaN])
    expect(judged({ actual: [null], forecasts: [[1, 2]] })).not.toHaveProperty('oracles')
  })

  it('have positive percentage losses for negative outcomes', () => {
    const negative = judged(
      mapPanel(panelA, (value) => -value),
      { loss: 'percentage' },
    )
    expectClose(lossesOf(negative.oracles), lossesOf(oraclesOf(panelA, { loss: 'percentage' })), 1e-9, 0)
    expect(negative.oracles.forecaster.loss).toBeCloseTo(negative.oracles.forecaster.mape / 100, 14)
    expect(negative.warnings).toEqual([expect.stringContaining('minimise squared error')])
  })

  it("count an absent forecast as its row's median, and give nothing to one who never answers", () => {
    const rows = panelA.forecasts.map((row, t) => [
      null,
      ...row.slice(0, 3).map((value, j) => (j === t % 5 ? null : value)),
    ])
    const filled = rows.map((row) => row.slice(1).map((value) => value ?? sum(row) / 2))
    const { oracles, warnings } = judged({ ...panelA, forecasts: rows })
    expectClose(oracles.linear.weights, [0, ...regress(filled, panelA.actual)], 1e-6)
    expectClose(lossesOf(oracles), lossesOf(oraclesOf({ ...panelA, forecasts: filled })), 1e-9)
    expect(warnings).toEqual([expect.stringContaining("row's median")])
  })

  it('are fitted even with more forecasters than rows', () => {
    const data = makePanel({ rows: 6, width: 15 })
    const { oracles, warnings } = judged(data)
    expect(oracles.linear.loss).toBeLessThan(1e-12)
    expect(warnings).toEqual([expect.stringContaining('can fit any outcomes')])
    // At the convex optimum no move towards any one forecaster lowers the loss.
    const { forecast, weights } = oracles.convex
    const errors = data.actual.map((value, t) => value - forecast[t])
    for (const j of range(15))
      expect(
        dot(
          errors,
          data.forecasts.map((row, t) => row[j] - forecast[t]),
        ),
      ).toBeLessThan(1e-7)
    expect(sum(weights)).toBeCloseTo(1, 10)
    expect(Math.min(...weights)).toBeGreaterThanOrEqual(0)
  })
})

it('refuse a cost that explodes, naming the option', () => {
  const long = { actual: new Float64Array(20_000), forecasts: { a: new Float64Array(20_000) } }
  expect(() => wasm.combine(long, { oracles: { switches: 10_000 } })).toThrow(
    /^oracles\.switches: .* Allow fewer/,
  )
  expect(() => wasm.combine({ actual: [1], forecasts: [range(5000)] }, { oracles: true })).toThrow(
    /^oracles: /,
  )
})
