import { describe, expect, it } from 'vitest'
import { regress } from '../support/algebra.js'
import { expectClose, mean, range } from '../support/close.js'
import { engines, reference, wasm } from '../support/engines.js'
import { MATRIX, WORLDS } from './worlds.js'

const quiet = { signal: { variance: 0 }, shock: 0 }
const column = ({ forecasts }, j) => forecasts.map((row) => row[j])
const moment = (a, b) => mean(a.map((value, t) => value * b[t]))

// For the screening world this also checks branch and bound against trying every subset.
it.each(Object.entries(WORLDS))('the engines make the same panels: %s', (_, world) => {
  for (const draw of range(25)) {
    const [fast, plain] = [wasm, reference].map((api) => api.samplePanel(world, { draw, repeat: 3 }))
    expect(fast.actual).toEqual(plain.actual)
    expectClose(fast.forecasts.flat(), plain.forecasts.flat(), 1e-9)
  }
})

describe.each(engines)('worlds on %s', (_, api) => {
  it('change in the stated periods, at once or by equal steps', () => {
    const bias = {
      start: 1,
      changes: [
        { at: 3, to: 5 },
        { at: 5, over: 4, to: 1 },
      ],
    }
    const panel = api.samplePanel({ ...quiet, forecasters: 1, periods: 9, variance: 0, bias })
    expect(column(panel, 0)).toEqual([1, 1, 5, 5, 4, 3, 2, 1, 1])
  })

  it('keep the parameters across the repeats of a draw, and redraw at each repeated change', () => {
    const bias = { start: { uniform: [0, 1] }, changes: [{ at: 3, every: 2 }] }
    const biases = (options) =>
      column(api.samplePanel({ ...quiet, forecasters: 1, periods: 6, variance: 0, bias }, options), 0)
    expect(biases({ repeat: 1 })).toEqual(biases({}))
    expect(biases({ draw: 1 })).not.toEqual(biases({}))
    expect(biases({}).map((value, t, all) => value === all[t - 1])).toEqual([
      false,
      true,
      false,
      true,
      false,
      true,
    ])
  })

  it.each([[MATRIX], [-0.3]])('have the stated variances and correlation %j', (correlation) => {
    const variance = [1, 4, 0.25]
    const panel = api.samplePanel({ ...quiet, forecasters: 3, periods: 40_000, variance, correlation })
    for (const i of range(3)) {
      const found = range(3).map(
        (j) => moment(column(panel, i), column(panel, j)) / Math.sqrt(variance[i] * variance[j]),
      )
      expectClose(
        found,
        range(3).map((j) => (i === j ? 1 : (correlation[i]?.[j] ?? correlation))),
        0.025,
      )
    }
  })

  it('assign groups by position, by one toss, or by a toss each', () => {
    const groups = [{ bias: 1, share: 3 }, { bias: 2 }]
    const biases = (assign, draw) =>
      api.samplePanel({ ...quiet, forecasters: 8, periods: 1, variance: 0, groups, assign }, { draw })
        .forecasts[0]
    expect(biases('fixed', 0)).toEqual([1, 1, 1, 1, 1, 1, 2, 2])
    expect(new Set(range(200).map((draw) => mean(biases('panel', draw))))).toEqual(new Set([1, 2]))
    expect(mean(range(200).flatMap((draw) => biases('random', draw)))).toBeCloseTo(1.25, 1)
  })

  it('have outliers and absences at the stated rates', () => {
    const world = {
      ...quiet,
      forecasters: 2,
      periods: 20_000,
      variance: 4,
      outliers: { probability: 0.1, size: 50 },
    }
    const panel = api.samplePanel({
      ...world,
      presence: { absence: [0, 0.3], joins: [1, 101], leaves: [20_000, 10_100] },
    })
    expectClose([mean(column(panel, 0).map((value) => Number(value === 100)))], [0.1], 0.008)
    const present = column(panel, 1).map((value) => Number(!Number.isNaN(value)))
    expectClose(
      [mean(present.slice(0, 100)), mean(present.slice(100, 10_100)), mean(present.slice(10_100))],
      [0, 0.7, 0],
      0.015,
    )
  })

  it('fit each candidate to earlier rows only', () => {
    const world = {
      type: 'autoregression',
      estimation: 10,
      periods: 60,
      regimes: [{ coefficients: [0.5] }],
      candidates: [2],
    }
    // The same series seen from a later start shows the estimation rows' role: they are just earlier rows.
    const early = api.samplePanel(world)
    const late = api.samplePanel({ ...world, estimation: 40, periods: 30 })
    expectClose(column(late, 0), column(early, 0).slice(30), 1e-12)
    const frozen = api.samplePanel({ ...world, estimation: 40, periods: 30, refit: false })
    const lags = range(30).map((t) => [1, early.actual[t + 29], early.actual[t + 28]])
    const fit = regress(lags, column(frozen, 0))
    expectClose(
      column(frozen, 0),
      lags.map((row) => fit[0] + fit[1] * row[1] + fit[2] * row[2]),
      1e-10,
    )
    expect(column(frozen, 0)[0]).toBe(column(late, 0)[0])
  })

  it('give a fitted true model the textbook risk, σ²(1 + p / (n - p - 1))', async () => {
    const world = {
      type: 'regression',
      coefficients: [1, 2, 3],
      estimation: 12,
      periods: 1,
      candidates: [['x1', 'x2', 'x3']],
    }
    const [{ mse, mseStandardError }] = (
      await api.simulate({ world, methods: ['mean'], draws: 8000 }, { threads: 1 })
    ).cases[0].results
    expect(Math.abs(mse - (1 + 3 / 8))).toBeLessThan(3.5 * mseStandardError)
  })

  it('refuse a series that explodes or can never be stationary', () => {
    const world = {
      type: 'autoregression',
      estimation: 10,
      periods: 600,
      regimes: [{ coefficients: [0.9, 0.9] }],
      candidates: [1],
    }
    expect(() => api.samplePanel(world)).toThrow('never, or almost never, stationary')
    expect(() => api.samplePanel({ ...world, stationary: false })).toThrow('the series explodes')
  })
})
