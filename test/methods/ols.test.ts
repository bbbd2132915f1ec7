import { describe, expect, it } from 'vitest'
import { regress } from '../support/algebra.js'
import { dot, expectClose, range, sum } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { makePanel, mapPanel } from '../support/panels.js'

/** Each row's forecast from a fresh QR fit of the rows before it. */
function refitted({ actual, forecasts }, rows, { window = Infinity, intercept = true, weight = (_s) => 1 }) {
  const design = forecasts.map((row) => (intercept ? [1, ...row] : row))
  return rows.map((t) => {
    const past = range(t).slice(-window)
    const fit = regress(
      past.map((s) => design[s]),
      past.map((s) => actual[s]),
      past.map(weight),
    )
    return dot(fit, design[t])
  })
}

const pick = (values, rows) => rows.map((t) => values[t])

describe.each(engines)('regression on %s', (_, api) => {
  const long = makePanel({ rows: 2300, width: 9 })
  const someRows = range(60).map((i) => 40 + 38 * i)

  it.each([
    ['ols', {}],
    ['ols:intercept=false', { intercept: false }],
    ['ols:window=25', { window: 25 }],
    ['ols:window=40,discount=linear', { window: 40, weight: (s) => s + 1 }],
    ['ols:window=60,discount=0.9', { window: 60, weight: (s) => 0.9 ** -s }],
    ['ols:discount=0.9', { weight: (s) => 0.9 ** -s }],
  ])('%s equals a QR refit', (spec, options) => {
    expectClose(pick(run(api, long, spec).forecast, someRows), refitted(long, someRows, options), 1e-11)
  })

  it('keeps its digits at a level of 1e9, and along a steep trend', () => {
    const raised = run(
      api,
      mapPanel(long, (value) => value + 1e9),
      'ols',
    ).weights
    expectClose(raised, run(api, long, 'ols').weights, 1e-6)
    const trending = mapPanel(long, (value, t) => value + 50 * t)
    for (const [spec, options] of [
      ['ols:window=25', { window: 25 }],
      ['ols:discount=0.9', { weight: (s) => 0.9 ** -s }],
    ]) {
      expectClose(
        pick(run(api, trending, spec).forecast, someRows),
        refitted(trending, someRows, options),
        1e-7 / 1e5,
        1e5,
      )
    }
  })

  it.each(['ols', 'min-variance', 'ols:constraint=convex', 'inverse-mse', 'best', 'debiased'])(
    '%s forgets an outlier entirely once it leaves the window',
    (name) => {
      const data = makePanel({ rows: 120 })
      const spec = `${name}${name.includes(':') ? ',' : ':'}window=20`
      for (const column of [-1, 0, 3]) {
        const spoilt = mapPanel(data, (value, t, j) => (t === 50 && j === column ? 1e13 : value))
        expectClose(run(api, spoilt, spec).forecast.slice(71), run(api, data, spec).forecast.slice(71), 1e-11)
      }
    },
  )

  it("counts an absent forecast as its row's median, and fits only those present", () => {
    const data = makePanel({ rows: 90, width: 5 })
    const gappy = mapPanel(data, (value, t, j) => (j >= 0 && (t + 2 * j) % 7 === 0 ? NaN : value))
    const present = gappy.forecasts[89].map(Number.isFinite)
    const filled = gappy.forecasts.map((row) => {
      const sorted = row.filter(Number.isFinite).sort((a, b) => a - b)
      const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
      return row.map((value) => (Number.isNaN(value) ? median : value)).filter((_, j) => present[j])
    })
    expect(present).toContain(false)
    expectClose(
      [run(api, gappy, 'ols').forecast[89]],
      refitted({ ...data, forecasts: filled }, [89], {}),
      1e-11,
    )
  })

  it('waits until a newcomer has more rows than there are unknowns', () => {
    const data = mapPanel(makePanel({ rows: 46 }), (value, t, j) => (j === 3 && t < 40 ? NaN : value))
    expect(run(api, data, 'ols', { train: 45 }).weights[3]).toBe(0)
    expect(run(api, data, 'ols').weights[3]).not.toBe(0)
  })

  it('meets the optimality conditions of convex least squares', () => {
    for (const seed of range(20)) {
      const { actual, forecasts } = makePanel({ seed, rows: 45, width: 14 })
      const { weights } = run(api, { actual, forecasts }, 'ols:constraint=convex,intercept=false,window=30')
      const residuals = range(45).map((t) => (t < 15 ? 0 : actual[t] - dot(weights, forecasts[t])))
      const gains = range(14).map((j) =>
        dot(
          residuals,
          forecasts.map((row) => row[j]),
        ),
      )
      const onSupport = gains.filter((_, j) => weights[j] > 0)
      expectClose([sum(weights), ...onSupport], [1, ...onSupport.map(() => Math.max(...gains))], 1e-9)
      expect(Math.min(...weights)).toBe(0)
    }
  })
})
