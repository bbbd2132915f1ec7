import { describe, expect, it } from 'vitest'
import { expectClose, mean, range } from '../support/close.js'
import { integrate, wasm as api } from './support.js'

const { normal, studentT, fromQuantiles, fromHistogram, fromSamples, fromProbability } = api
const { linearPool, logPool, generalizedLinearPool, crps } = api

const histogram = fromHistogram([
  { upper: 0, probability: 0.1 },
  { lower: 0, upper: 1, probability: 0.5 },
  { lower: 2, upper: 4, probability: 0.3 },
  { lower: 4, probability: 0.1 },
])
const quantiles = fromQuantiles([0.1, 0.5, 0.9], [-1, 0, 3])

describe.each([
  ['normal', normal(1, 2)],
  ['Student', studentT(1, 1.5, 9)],
  ['quantiles', quantiles],
  ['histogram', histogram],
  ['linear pool', linearPool([normal(-2, 1), histogram], [1, 3])],
  ['generalised pool', generalizedLinearPool([normal(0, 2), normal(1, 2), normal(0.5, 1)], [0.6, 0.6, -0.2])],
  ['log pool', logPool([studentT(0, 1, 5), quantiles], [1, 2])],
])('%s', (_, forecast) => {
  it('has a cdf, quantiles, moments and CRPS that agree with sums over its density', () => {
    const moment = (f, high = 50) => integrate((x) => f(x) * forecast.density(x), -50, high, (high + 50) * 80)
    const spread = moment((x) => (x - forecast.mean) ** 2)
    expectClose(
      [moment(() => 1), moment(() => 1, 3), moment((x) => x), spread],
      [1, forecast.cdf(3), forecast.mean, forecast.variance],
      5e-4,
    )
    const levels = [0.001, 0.3, 0.7, 0.999]
    expectClose(
      levels.map((level) => forecast.cdf(forecast.quantile(level))),
      levels,
      1e-9,
    )
    expect(crps(forecast, 0.5)).toBeCloseTo(
      integrate((x) => (forecast.cdf(x) - Number(x > 0.5)) ** 2, -25, 25, 4000),
      4,
    )
  })
})

describe('closed forms', () => {
  it('normal and Student tables', () => {
    expectClose([normal(0, 1).quantile(0.975), studentT(0, 1, 5).quantile(0.975)], [1.959964, 2.570582], 1e-6)
    expect(crps(normal(0, 1), 0)).toBeCloseTo((Math.SQRT2 - 1) / Math.sqrt(Math.PI), 14)
    expect(crps(linearPool([normal(1, 2)]), 4)).toBeCloseTo(crps(normal(1, 2), 4), 8)
  })

  it('pools of normals', () => {
    const parts = [normal(0, 1), normal(3, 2)]
    const [linear, log] = [linearPool(parts), logPool(parts)]
    expectClose([linear.mean, linear.variance, log.mean, log.variance], [1.5, 4.75, 0.6, 1.6], 1e-12)
    const numerical = logPool(parts.map((part) => linearPool([part])))
    expectClose(
      [numerical.mean, numerical.variance, numerical.quantile(0.9)],
      [0.6, 1.6, log.quantile(0.9)],
      1e-4,
    )
  })

  it('two 97% intervals average to one of 97.7%, and so are refused', () => {
    const cdf = (x) => normal(0, 1).cdf(x)
    const intervals = [
      [-2.58, 1.96],
      [-1.96, 2.58],
    ].map(([lower, upper]) => ({ lower, upper, levels: [cdf(lower), cdf(upper)] }))
    expectClose([cdf(1.96) - cdf(-2.58), cdf(2.27) - cdf(-2.27)], [0.97, 0.977], 5e-4)
    expect(() => api.combineIntervals(intervals)).toThrow(/intervals\[1\].*97\.7%/)
    const levels = [0.1, 0.9]
    const alike = [
      { lower: 0, upper: 4, levels },
      { lower: 4, upper: 12, levels },
    ]
    expect(api.combineIntervals(alike, [3, 1])).toEqual({ lower: 1, upper: 6, levels })
  })

  it('samples', () => {
    const values = [3, 1, 4, 1, 5]
    const samples = fromSamples(values)
    const distance = (x) => mean(values.map((value) => Math.abs(value - x)))
    expect(crps(samples, 2)).toBeCloseTo(distance(2) - mean(values.map(distance)) / 2, 12)
    expectClose(
      [samples.cdf(1), samples.quantile(0.5), samples.mean, samples.variance],
      [0.4, 3, 2.8, 2.56],
      1e-12,
    )
    expect(integrate((x) => samples.density(x), -10, 20, 500)).toBeCloseTo(1, 6)
  })

  it('events', () => {
    const parts = [fromProbability(0.2), fromProbability(0.9)]
    expectClose([linearPool(parts).mean, logPool(parts).mean], [0.55, 0.6], 1e-12)
    expectClose(
      [crps(parts[0], 1), api.brier(0.2, 1), api.logScore(parts[0], 0)],
      [0.64, 0.64, Math.log(0.8)],
      1e-12,
    )
  })

  it('the weighted interval score as the hubs define it', () => {
    const intervalScore = 8 - 2 + (2 / 0.2) * (11 - 8)
    expect(api.weightedIntervalScore([0.1, 0.5, 0.9], [2, 4, 8], 11)).toBeCloseTo(
      (0.5 * 7 + 0.1 * intervalScore) / 1.5,
      12,
    )
    expectClose(
      [api.pinball(0.25, 3, 1), api.pit(quantiles, 1.5), api.coverage([0, 0, null], [1, 1, 1], [1, 2, 0])],
      [1.5, 0.7, 0.5],
      1e-12,
    )
  })

  it('tied quantiles are a point mass, which a pool keeps', () => {
    const counts = fromQuantiles([0.1, 0.5, 0.9], [0, 0, 2])
    expect([counts.cdf(-1e-9), counts.cdf(0), counts.density(0)]).toEqual([0, 0.5, Infinity])
    expect(linearPool([counts, normal(0, 1)]).quantile(0.4)).toBe(0)
  })
})

describe('mending and refusing', () => {
  const bins = (...shares) =>
    range(shares.length).map((k) => ({ lower: k, upper: k + 1, probability: shares[k] }))

  it('rescales a slight excess', () => {
    const mended = fromHistogram(bins(0.505, 0.505))
    expect([mended.cdf(1), mended.warnings]).toEqual([
      0.5,
      ['Rescaled, since the probabilities sum to 101%.'],
    ])
  })

  it.each([
    [() => fromHistogram(bins(0.5, 0.4)), /bins\[0\].*90%/],
    [() => fromHistogram([...bins(0.5), ...bins(0.5)]), /bins\[1\].*overlaps/],
    [() => fromQuantiles([0.1, 0.5, 0.9], [1, 5, 2]), /quantiles\[2\].*cross/],
    [
      () => generalizedLinearPool([normal(0, 1), normal(0, 1), normal(0, 1.3)], [0.6, 0.5, -0.1]),
      /not a distribution/,
    ],
    [() => generalizedLinearPool([0.1, 0.1, 0.9].map(fromProbability), [1, 0.5, -0.5]), /not a distribution/],
    [() => logPool([fromHistogram(bins(1, 0)), fromHistogram(bins(0, 1))]), /ruled out/],
    [() => linearPool([normal(0, 1), fromProbability(0.5)]), /one kind/],
    [() => linearPool([normal(0, 1)], [-1]), /weights\[0\]/],
    [() => normal(0, 0), /standardDeviation/],
  ])('refuses case %#', (make, message) => expect(make).toThrow(message))
})
