import { describe, expect, it } from 'vitest'
import { dot, expectClose, mean, normalised, range, sum } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { panelA } from '../support/golden.js'

// The papers' recursions, written out directly and apart from either engine.

const errors = panelA.forecasts.map((row, t) => row.map((forecast) => panelA.actual[t] - forecast))
const meanLoss = (loss, j, from, to) => mean(errors.slice(Math.max(from, 0), to).map((row) => loss(row[j])))
const square = (x) => x * x

function forecastsOf(nextWeights) {
  let weights = Array(6).fill(1 / 6)
  return panelA.forecasts.map((row, t) => {
    const forecast = dot(weights, row)
    weights = nextWeights(weights, t)
    return forecast
  })
}

const reweighted = (factor) =>
  forecastsOf((weights, t) => normalised(weights.map((w, j) => w * factor(t, j))))
const zhaoAfter = (loss, exponent) =>
  reweighted((t, j) => {
    const scale = meanLoss(loss, j, t - 23, t + 1)
    return Math.exp(-exponent(errors[t][j], scale)) / Math.sqrt(scale)
  })

const phi = (x, s) => (x > s ? 2 * s * x - s * s : x >= -1 ? x * x : -2 * x - 1)

function l210(x) {
  const [m, high, low, r1, r2] = [1.5, 2 * 1.5, -3 * 1.5, 0.75, 0.5]
  let outlier = 0
  if (x >= high || x <= low) outlier = 1
  else if (x >= r1 * high) outlier = 1 - (x - high) ** 2 / (high ** 2 * (1 - r1) ** 2)
  else if (x <= r2 * low) outlier = 1 - (x - low) ** 2 / (low ** 2 * (1 - r2) ** 2)
  return Math.abs(x) + (0.7 * x * x) / m + 3 * m * outlier
}

function sancetta(eta, gradient) {
  return forecastsOf((weights, t) => {
    const slope = gradient(dot(weights, errors[t]))
    const stepped = normalised(
      weights.map((w, j) => w * Math.exp((-eta * slope * errors[t][j]) / Math.sqrt(t + 1))),
    )
    const kept = stepped.filter((w) => w >= 0.5 / 6)
    return stepped.map((w) => (w < 0.5 / 6 ? 0.5 / 6 : (w * (1 - ((6 - kept.length) * 0.5) / 6)) / sum(kept)))
  })
}

const CASES = {
  'after:window=24': zhaoAfter(square, (e, v) => (e * e) / (2 * v)),
  'after:window=24,loss=absolute': zhaoAfter(square, (e, v) => Math.abs(e) / Math.sqrt(v)),
  'after:window=24,loss=huber,threshold=1.5': zhaoAfter(square, (e, v) => phi(e / Math.sqrt(2 * v), 1.5)),
  'after:window=24,loss=l210,m=1.5,alpha1=0.7,alpha2=3,gamma1=2,gamma2=-3,r2=0.5': zhaoAfter(
    l210,
    (e, scale) => l210(e) / (2 * scale),
  ),
  'after:scale=past,lambda=1': reweighted((t, j) => {
    const v = meanLoss(square, j, 0, t)
    return t === 0 ? 1 : Math.exp(-(errors[t][j] ** 2) / v) / Math.sqrt(v)
  }),
  'after:window=12,forget=true': forecastsOf((_, t) => {
    const likelihood = (s, j, v = meanLoss(square, j, s - 11, s + 1)) =>
      Math.exp(-(errors[s][j] ** 2) / (2 * v)) / Math.sqrt(v)
    return normalised(
      range(6).map((j) =>
        range(t + 1)
          .slice(-12)
          .reduce((product, s) => product * likelihood(s, j), 1),
      ),
    )
  }),
  'sancetta:eta=0.05': sancetta(0.05, (e) => 2 * e),
  'sancetta:eta=0.3,loss=absolute': sancetta(0.3, Math.sign),
  'sancetta:eta=0.3,loss=pinball,tau=0.8': sancetta(0.3, (e) => (e > 0 ? 0.8 : -0.2)),
  'sancetta:eta=0.1,loss=huber,delta=1': sancetta(0.1, (e) => 2 * Math.max(-1, Math.min(1, e))),
  'sancetta:eta=0.1,loss=asymmetric,tau=0.8': sancetta(0.1, (e) => 2 * e * (e > 0 ? 0.8 : 0.2)),
  'sancetta:eta=0.5,loss=linex,a=0.3': sancetta(0.5, (e) => 0.3 * (Math.exp(0.3 * e) - 1)),
  'inverse-mse:window=10,discount=box-cox': forecastsOf((_, t) => {
    const rows = range(t + 1).slice(-10)
    const g = (s) => (t === 0 ? 1 : (Math.sqrt(s + 1) - 1) / 0.5)
    return normalised(range(6).map((j) => 1 / sum(rows.map((s) => g(s) * errors[s][j] ** 2))))
  }),
}

describe.each(engines)('on %s', (_, api) => {
  it.each(Object.entries(CASES))('%s follows its equation', (spec, expected) => {
    expectClose(run(api, panelA, spec).forecast, expected, 1e-11)
  })

  it('mafter is AFTER over the forecasts of the mean, AFTER and regression', () => {
    const [a, b, c] = ['mean', 'after', 'ols'].map((spec) => run(api, panelA, spec).forecast)
    const candidates = { actual: panelA.actual, forecasts: { a, b, c } }
    expectClose(run(api, panelA, 'mafter').forecast, run(api, candidates, 'after').forecast, 1e-13)
  })

  it('reset is the method run on each block of rows', () => {
    const block = { actual: panelA.actual.slice(50, 100), forecasts: panelA.forecasts.slice(50, 100) }
    for (const of of ['after:window=7', 'ols:window=20', 'mafter', 'sancetta:loss=huber']) {
      expect(run(api, panelA, { method: 'reset', every: 50, of }).forecast.slice(50, 100)).toEqual(
        run(api, block, of).forecast,
      )
    }
  })

  it('methods run together give what they give alone', () => {
    const methods = [
      'after',
      'inverse-mse',
      'best',
      'after:scale=past',
      'mafter',
      'inverse-mse:smoothing=0.5',
      'top',
    ]
    const together = api.combine(panelA, { methods }).results.map(({ forecast }) => forecast)
    expect(together).toEqual(methods.map((spec) => run(api, panelA, spec).forecast))
  })
})
