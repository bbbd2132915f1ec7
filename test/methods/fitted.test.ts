import { describe, expect, it } from 'vitest'
import { regress } from '../support/algebra.js'
import { dot, expectClose, mean, normalised, range, sum } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { goldenJson, panelA } from '../support/golden.js'
import { makePanel, mapPanel, randomSource } from '../support/panels.js'

/** Two or more noisy forecasts, and an outcome made from them. */
function made(rows, width, outcome, seed = 1) {
  const { normal, uniform } = randomSource(seed)
  const forecasts = range(rows).map(() => range(width).map(() => 10 + 2 * normal()))
  return { forecasts, actual: forecasts.map((row, t) => outcome(row, t, normal, uniform)) }
}

/** Forecasts with these errors. */
function withErrors(rows, errorsAt) {
  const { normal } = randomSource(2)
  const actual = range(rows).map(() => 10 + 3 * normal())
  return { actual, forecasts: actual.map((value, t) => errorsAt(t, normal).map((error) => value - error)) }
}

const column = ({ forecasts }, j) => forecasts.map((row) => row[j])
const errorsA = range(6).map((j) => panelA.actual.map((value, t) => value - panelA.forecasts[t][j]))
const momentsA = errorsA.map((a) => errorsA.map((b) => dot(a, b) / 150))
const residualsOf = ({ actual, forecasts }, { weights, intercept }) =>
  actual.map((y, t) => y - intercept - dot(weights, forecasts[t]))

describe.each(engines)('on %s', (_, api) => {
  const fitA = (spec) => run(api, panelA, spec)
  const olsA = regress(panelA.forecasts, panelA.actual)

  it.each([
    [0.13, 0.22],
    [0.14, 0.21],
  ])('min-variance between %f and %f meets the Kuhn-Tucker conditions', (lower, upper) => {
    const { weights } = fitA({ method: 'min-variance', lower, upper })
    const slopes = momentsA.map((row) => dot(row, weights))
    const level = slopes[weights.findIndex((weight) => weight > lower && weight < upper)]
    expect(weights).toContain(lower)
    expect(weights).toContain(upper)
    expectClose([sum(weights)], [1], 1e-12)
    weights.forEach((weight, j) => {
      if (weight === lower) expect(slopes[j]).toBeGreaterThan(level)
      else if (weight === upper) expect(slopes[j]).toBeLessThan(level)
      else expectClose([slopes[j]], [level], 1e-10)
    })
  })

  it.each(['single-factor', 'ledoit-wolf'])('min-variance on the %s estimate inverts it', (estimator) => {
    const { covariance } = api.estimateCovariance(
      range(150).map((t) => errorsA.map((errors) => errors[t])),
      { estimator },
    )
    expectClose(
      fitA(`min-variance:covariance=${estimator}`).weights,
      normalised(regress(covariance, range(6).fill(1))),
      1e-9,
    )
  })

  it('shrink follows Timmermann (67), (68) and the rule of Stock and Watson', () => {
    const toward = (trust) => olsA.map((weight) => trust * weight + (1 - trust) / 6)
    expectClose(fitA('shrink:rule=g-prior,g=3').weights, toward(1 / 4), 1e-9)
    expectClose(fitA('shrink:kappa=1').weights, toward(1 - 6 / 143), 1e-9)
    const variance = mean(residualsOf(panelA, { weights: olsA, intercept: 0 }).map((error) => error ** 2))
    // A diagonal entry of the inverse of X'X is 1 over that column's residual sum of squares on the rest.
    const trace = sum(
      range(6).map((j) => {
        const rest = {
          actual: column(panelA, j),
          forecasts: panelA.forecasts.map((row) => row.filter((_, k) => k !== j)),
        }
        const residuals = residualsOf(rest, { weights: regress(rest.forecasts, rest.actual), intercept: 0 })
        return 1 / dot(residuals, residuals)
      }),
    )
    const tauSquared = sum(olsA.map((weight) => (weight - 1 / 6) ** 2)) / trace - variance
    expectClose(
      fitA('shrink:rule=empirical-bayes').weights,
      toward(tauSquared / (variance + tauSquared)),
      1e-9,
    )
  })

  it('ridge keeps its digits on large values, where opera loses them', () => {
    const large = mapPanel(panelA, (value) => value * 1e4)
    const prior = range(6).map((j) => range(6).map((k) => Number(j === k)))
    expectClose(
      run(api, large, 'ridge:lambda=1').weights,
      regress([...large.forecasts, ...prior], [...large.actual, ...range(6).fill(1 / 6)]),
      1e-10,
    )
  })

  it('convex least squares holds at a level of 10,000, where ForecastComb stops', () => {
    const { weights } = run(
      api,
      mapPanel(panelA, (value) => value * 100),
      'ols:constraint=convex,intercept=false',
      { train: 100 },
    )
    expectClose(weights, goldenJson('forecastcomb').fits.CLS.weights, 1e-10)
  })

  it.each(['sic', 'aic'])('subset picks what the stored %s values pick, and fits it', (criterion) => {
    const { subsets, criteria } = goldenJson('forecastcomb').fits.CSR
    const values = criteria[criterion === 'sic' ? 'bic' : criterion]
    const chosen = subsets[values.indexOf(Math.min(...values))].map((j) => j - 1)
    const [intercept, ...slopes] = regress(
      panelA.forecasts.slice(0, 100).map((row) => [1, ...chosen.map((j) => row[j])]),
      panelA.actual.slice(0, 100),
    )
    const result = run(api, panelA, { method: 'subset', criterion }, { train: 100 })
    expectClose(
      [result.intercept, ...result.weights],
      [intercept, ...range(6).map((j) => slopes[chosen.indexOf(j)] ?? 0)],
      1e-9,
    )
  })

  it('subset averages the complete subsets of one size', () => {
    const singles = range(6).map(
      (j) =>
        regress(
          panelA.forecasts.map((row) => [1, row[j]]),
          panelA.actual,
        )[1] / 6,
    )
    expectClose(fitA('subset:weighting=equal,maxSize=1').weights, singles, 1e-10)
  })

  it('subset refuses 40 forecasters at once, inside another method too', () => {
    const wide = makePanel({ rows: 3, width: 40 })
    for (const spec of ['subset', 'debiased:of=subset']) expect(() => run(api, wide, spec)).toThrow(/maxSize/)
    expect(() => api.createCombiner('subset', { forecasters: 40 })).toThrow(api.InputError)
    expect(run(api, wide, 'subset:maxSize=3').forecast).toHaveLength(3)
  })

  it('factor is regression on the first component, and with every component is ols', () => {
    const centred = panelA.forecasts.map((row) => row.map((value, j) => value - mean(column(panelA, j))))
    let loadings = range(6).fill(1)
    for (let step = 0; step < 100; step++)
      loadings = normalised(range(6).map((j) => sum(centred.map((row) => row[j] * dot(row, loadings)))))
    const [, slope] = regress(
      centred.map((row) => [1, dot(row, loadings)]),
      panelA.actual,
    )
    expectClose(
      fitA('factor').weights,
      loadings.map((loading) => slope * loading),
      1e-9,
    )
    expectClose(fitA('factor:count=6').forecast.slice(20), fitA('ols').forecast.slice(20), 1e-10)
  })

  it('cluster finds groups by the size of their errors, and by their correlation', () => {
    const sized = withErrors(150, (_, normal) => [1, 5, 1, 5, 5, 1].map((size) => size * normal()))
    expectClose(run(api, sized, 'cluster').weights, normalised([1, 0, 1, 0, 0, 1]), 1e-12)
    const linked = withErrors(150, (_, normal, shocks = [normal(), 1.2 * normal()]) =>
      [0, 1, 1, 0, 1].map((g) => shocks[g] + 0.3 * normal()),
    )
    const [a, b] = regress(
      linked.forecasts.map((row) => [(row[0] + row[3]) / 2, (row[1] + row[2] + row[4]) / 3]),
      linked.actual,
    )
    const spread = (trust) => [0, 1, 1, 0, 1].map((g) => (trust * [a, b][g] + (1 - trust) / 2) / [2, 3][g])
    expectClose(run(api, linked, 'cluster:by=correlation,strategy=ols').weights, spread(1), 1e-10)
    expectClose(
      run(api, linked, 'cluster:by=correlation,strategy=shrunk,kappa=10').weights,
      spread(1 - 20 / 148),
      1e-10,
    )
  })

  it.each([
    ['huber,delta=1', (e) => Math.max(-1, Math.min(1, e))],
    ['asymmetric,tau=0.8', (e) => (e > 0 ? 0.8 : 0.2) * e],
    ['linex,a=0.5', (e) => Math.expm1(0.5 * e)],
    ['squared', (e) => e],
  ])('m-estimator with loss=%s meets its first-order conditions', (loss, slope) => {
    const slopes = residualsOf(panelA, run(api, panelA, `m-estimator:refitEvery=50,loss=${loss}`)).map(slope)
    expectClose(
      [mean(slopes), ...range(6).map((j) => dot(slopes, column(panelA, j)) / 15_000)],
      range(7).fill(0),
      1e-9,
    )
  })

  it('m-estimator with percentage loss is beaten by no nearby weights', () => {
    const data = mapPanel(makePanel({ rows: 60, width: 3, level: 6 }), (value) => -value)
    const fit = run(api, data, 'm-estimator:loss=percentage')
    const loss = (candidate) =>
      sum(residualsOf(data, candidate).map((error, t) => Math.abs(error / data.actual[t])))
    const { normal } = randomSource(3)
    const nearby = range(300).map(() => ({
      weights: fit.weights.map((w) => w + 1e-3 * normal()),
      intercept: fit.intercept + 6e-3 * normal(),
    }))
    expect(Math.min(...nearby.map(loss))).toBeGreaterThan(loss(fit))
  })

  it('refitEvery holds a fit between checkpoints', () => {
    const held = fitA('lad:refitEvery=25,window=60').forecast
    expect(held.slice(100, 125)).toEqual(
      run(api, panelA, 'lad:window=60', { train: 100 }).forecast.slice(100, 125),
    )
  })

  it('kalman without drift is Bayesian regression, and with it follows moving weights', () => {
    const fixed = run(api, panelA, 'kalman:drift=0,prior=1e6,noise=1')
    expectClose(fixed.weights, fitA('ols').weights, 1e-4)
    const moving = made(600, 2, ([a, b], t, normal) => (t / 600) * a + (1 - t / 600) * b + 0.3 * normal())
    expectClose(run(api, moving, 'kalman').weights, [1, 0], 0.1)
  })

  it('ols with a trend recovers weights that move linearly', () => {
    const data = made(80, 2, ([a, b], t) => 1 + 0.02 * t + (0.2 + 0.01 * t) * a + (0.9 - 0.005 * t) * b)
    const { weights, intercept } = run(api, data, 'ols:trend=true')
    expectClose([intercept, ...weights], [2.6, 1, 0.5], 1e-5)
  })

  it('polynomial recovers a polynomial, and reports its slopes', () => {
    const data = made(60, 2, ([a, b]) => 3 + 0.5 * a + 0.1 * b * b - 0.05 * a * b)
    const { forecast, weights } = run(api, data, 'polynomial:interactions=true')
    const [a, b] = data.forecasts[59]
    expectClose(
      [...forecast.slice(20), ...weights],
      [...data.actual.slice(20), 0.5 - 0.05 * b, 0.2 * b - 0.05 * a],
      1e-5,
    )
  })

  it('neural learns a bend that regression cannot, and without nodes is regression', () => {
    const data = made(300, 2, ([a, b], _, normal) => 10 + 6 * Math.tanh((a - b) / 4) + 0.1 * normal())
    const mse = (spec) => run(api, data, spec, { train: 200 }).mse
    expect(mse('neural:nodes=20,refitEvery=100')).toBeLessThan(0.3 * mse('ols'))
    expectClose(fitA('neural:nodes=0').forecast.slice(20), fitA('ols').forecast.slice(20), 1e-10)
  })

  it('switching recovers the weights of each regime', () => {
    let wasPositive = false
    const data = made(120, 2, ([a, b]) => {
      const outcome = wasPositive ? a : 1 + 0.2 * a + 0.7 * b
      wasPositive = outcome > (a + b) / 2
      return outcome
    })
    expectClose(run(api, data, 'switching').forecast.slice(40), data.actual.slice(40), 1e-10)
  })

  it('markov recovers hidden regimes', () => {
    const regime = (t) => Math.floor(t / 40) % 2
    const data = made(400, 2, (row, t, normal) => row[regime(t)] + 0.3 * normal())
    for (const end of [350, 390]) {
      const part = { actual: data.actual.slice(0, end), forecasts: data.forecasts.slice(0, end) }
      expectClose(run(api, part, 'markov:refitEvery=150').weights, [1 - regime(end), regime(end)], 0.08)
    }
  })

  it('arch inverts the GARCH covariance, and learns to when errors cluster', () => {
    const recent = errorsA.map((a) =>
      errorsA.map(
        (b) => sum(a.map((e, t) => 0.7 ** (149 - t) * e * b[t])) / sum(range(150).map((t) => 0.7 ** t)),
      ),
    )
    const mixed = momentsA.map((row, i) => row.map((value, j) => 0.6 * value + 0.4 * recent[i][j]))
    expectClose(
      fitA('arch:share=0.4,discount=0.7').weights,
      normalised(regress(mixed, range(6).fill(1))),
      1e-9,
    )
    const clustered = withErrors(600, (t, normal) =>
      (Math.floor(t / 50) % 2 ? [3, 0.3] : [0.3, 3]).map((size) => size * normal()),
    )
    expect(run(api, clustered, 'arch').mse).toBeLessThan(0.5 * run(api, clustered, 'min-variance').mse)
  })
})
