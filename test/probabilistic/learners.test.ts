import { describe, expect, it } from 'vitest'
import { combine } from '../../src/index.js'
import { dot, expectClose, mean, normalised, range, sum } from '../support/close.js'
import { LEVELS, engines, noisyModels, randomFrom, wasm } from './support.js'

describe.each(engines)('%s', (_, api) => {
  const run = (data, method, options = {}) =>
    api.combineQuantiles(data, { methods: [method], ...options }).results[0]

  it('mean, weighted mean and median, by hand', () => {
    const data = { levels: [0.1, 0.9], forecasts: { a: [[0, 3]], b: [[1, 6]], c: [[8, null]] }, actual: [2] }
    expect(run(data, 'mean').quantiles).toEqual([[3, 4.5]])
    expect(run(data, 'median').quantiles).toEqual([[1, 4.5]])
    expect(run(data, { method: 'mean', weights: { a: 3, b: 1 } }).quantiles).toEqual([[0.25, 3.75]])
  })

  it('scores a model on the rows and levels that it gives', () => {
    const forecasts = {
      a: [
        [0, 2, 4],
        [0, 2, 4],
        [0, 2, 4],
      ],
      b: [[2, 4, null], null, [2, 4, 6]],
    }
    const { results } = api.combineQuantiles(
      { levels: [0.25, 0.5, 0.75], forecasts, actual: [4, 5, null] },
      { methods: ['mean'] },
    )
    expect(results[1]).toMatchObject({
      rows: 2,
      wis: expect.closeTo(11 / 6, 12),
      coverage: [{ level: 50, coverage: 0.5 }],
      calibration: [0, 0, 0.5],
    })
    expect(results[2]).toMatchObject({
      rows: 1,
      wis: 0.5,
      relativeWis: 0.4,
      coverage: [{ coverage: NaN }],
      calibration: [0, 1, NaN],
    })
  })

  it('online is AdaHedge as its authors write it, on cumulative losses', () => {
    const data = noisyModels(30, [0.5, 1, 2])
    let [totals, gaps] = [[0, 0, 0, 0], 0]
    const mix = (rate, losses) => {
      const least = Math.min(...losses)
      const shares = losses.map((loss) => (loss === least ? 1 : Math.exp(-rate * (loss - least))))
      return { weights: normalised(shares), loss: least - Math.log(mean(shares)) / rate }
    }
    const expected = data.actual.map((outcome, t) => {
      const own = Object.values(data.forecasts).map((rows) => rows[t])
      const experts = [...own, LEVELS.map((_, l) => mean(own.map((row) => row[l])))]
      const losses = experts.map((row) => api.weightedIntervalScore(LEVELS, row, outcome))
      const rate = Math.log(4) / gaps
      const before = mix(rate, totals)
      totals = totals.map((total, j) => total + losses[j])
      gaps += dot(before.weights, losses) - (mix(rate, totals).loss - before.loss)
      return LEVELS.map((_, l) =>
        dot(
          before.weights,
          experts.map((row) => row[l]),
        ),
      )
    })
    expectClose(run(data, 'online').quantiles.flat(), expected.flat(), 1e-9)
  })

  it('online nears the better of the best model and the mean, and its gradient form beats both', () => {
    const scores = (noises) => {
      const { results } = api.combineQuantiles(noisyModels(1000, noises), {
        methods: ['online', 'online:gradient=true', 'mean'],
      })
      const [online, gradient, ...others] = results.map(({ wis }) => wis)
      return { online: online / Math.min(...others), gradient: gradient / Math.min(...others) }
    }
    expect(scores([1, 1, 1, 1]).online).toBeLessThan(1.02)
    expect(scores([0.2, 3, 3, 3]).online).toBeLessThan(1.02)
    expect(scores([1, 1, 6]).gradient).toBeLessThan(0.95)
  })

  it('by=level finds who is good in each tail', () => {
    const { actual, forecasts } = noisyModels(200, [0], 2, [0.1, 0.9])
    const split = {
      low: forecasts.m0.map(([low, high]) => [low, high + 9]),
      high: forecasts.m0.map(([low, high]) => [low - 9, high]),
    }
    expectClose(
      run({ levels: [0.1, 0.9], forecasts: split, actual }, 'online:by=level').quantiles[199],
      forecasts.m0[199],
      0.01,
    )
  })

  it('regression is the core’s lad at that level, with the same delay', () => {
    const data = noisyModels(30, [0.5, 1], 4, [0.8])
    const points = { a: data.forecasts.m0.flat(), b: data.forecasts.m1.flat() }
    const methods = ['lad:tau=0.8,intercept=false,constraint=sum']
    const { forecast } = combine({ actual: data.actual, forecasts: points }, { methods, delay: 3 }).results[0]
    expectClose(run(data, 'regression', { delay: 3 }).quantiles.flat(), forecast, 1e-7)
  })

  describe('pools of distributions', () => {
    const random = randomFrom(3)
    const actual = range(120).map(() => random.normal() + (random.uniform() < 0.3 ? 3 : 0))
    const [near, far] = [api.normal(0, 1), api.normal(3, 1)]
    const data = { actual, forecasts: { near: actual.map(() => near), far: actual.map(() => far) } }
    const pooled = (method, input = data) => api.combineDistributions(input, { methods: [method] }).results[0]
    const past = actual.slice(0, -1)

    it('bma has the posterior odds, with forgetting', () => {
      const logOdds = past.reduce((total, y) => 0.7 * total + 4.5 - 3 * y, 0)
      const { weights } = pooled({ method: 'bma', discount: 0.7, floor: 0, weights: { near: 2, far: 1 } })
      expect(Math.log(weights.near / weights.far)).toBeCloseTo(Math.log(2) + logOdds, 9)
    })

    it('log-score has the weight that a grid search finds', () => {
      const scores = range(1001).map((k) =>
        sum(past.map((y) => Math.log(k * near.density(y) + (1000 - k) * far.density(y)))),
      )
      expect(pooled('log-score:prior=0').weights.near).toBeCloseTo(
        scores.indexOf(Math.max(...scores)) / 1000,
        2,
      )
    })

    it('scores events by Brier, and refuses to average their quantiles', () => {
      const events = {
        actual: [1, 0],
        forecasts: { a: [0.9, 0.2].map(api.fromProbability), b: [0.5, 0.4].map(api.fromProbability) },
      }
      expect(pooled('linear-pool', events).crps).toBeCloseTo(0.09, 12)
      expect(() => pooled('median', events)).toThrow(/event/)
    })

    it('averages normal quantiles into a normal', () => {
      expect(pooled('mean').forecast[0].quantile(0.9)).toBeCloseTo(api.normal(1.5, 1).quantile(0.9), 9)
    })
  })
})

describe('predictive distributions from point forecasts', () => {
  const random = randomFrom(9)
  const covariance = [
    [1, 0.6],
    [0.6, 2],
  ]
  const draw = ([[a, b], [, d]]) => {
    const [x, y] = [random.normal(), random.normal()]
    return [Math.sqrt(a) * x, (b / Math.sqrt(a)) * x + Math.sqrt(d - (b * b) / a) * y]
  }
  const inverse = ([[a, b], [, d]]) =>
    [
      [d, -b],
      [-b, a],
    ].map((row) => row.map((cell) => cell / (a * d - b * b)))
  const invertedWishart = (factor, freedom) => {
    const draws = range(freedom).map(() =>
      draw(inverse(covariance.map((row) => row.map((cell) => factor * cell)))),
    )
    return inverse([0, 1].map((i) => [0, 1].map((j) => sum(draws.map((x) => x[i] * x[j])))))
  }
  const biased = () => {
    const truth = invertedWishart(3, 3)
    const [next, ...errors] = range(4).map(() => draw(truth).map((error, j) => error + [2, -5][j]))
    return wasm.palmZellner(
      next.map((error) => -error),
      { errors, covariance, degreesOfFreedom: 3 },
    )
  }

  // The outcome is 0. With 6,000 draws, the standard errors are 0.005 and 0.003.
  it.each([
    ['known covariance', () => wasm.winkler(draw(covariance), { covariance })],
    [
      'inverted Wishart',
      () => wasm.winkler(draw(invertedWishart(2, 3)), { covariance, degreesOfFreedom: 2 }),
    ],
    ['bias', biased],
  ])('%s has nominal coverage', (_, predict) => {
    const distances = range(6000).map(() => Math.abs(predict().cdf(0) - 0.5))
    const [inner, outer] = [0.8, 0.95].map((level) =>
      mean(distances.map((distance) => Number(distance < level / 2))),
    )
    expect(Math.abs(inner - 0.8)).toBeLessThan(0.015)
    expect(Math.abs(outer - 0.95)).toBeLessThan(0.009)
  })

  it('intervals are order statistics of the errors known by then', () => {
    const actual = range(80).map((t) => (t % 13 === 5 ? NaN : Math.round(4 * random.normal())))
    const [{ lower, upper }] = wasm.predictionIntervals(
      actual,
      actual.map(() => 1),
      { levels: [80], delay: 3, window: 25 },
    )
    const expected = range(80).map((t) => {
      const known = actual
        .slice(0, Math.max(t - 2, 0))
        .filter(Number.isFinite)
        .slice(-25)
        .sort((a, b) => a - b)
      const k = Math.floor((known.length + 1) / 10)
      return k === 0 ? [NaN, NaN] : [known[k - 1], known.at(-k)]
    })
    expectClose(
      lower.flatMap((low, t) => [low, upper[t]]),
      expected.flat(),
      0,
    )
  })
})

describe('checks of event forecasts', () => {
  const random = randomFrom(2)
  const sharp = range(2000).map(() => (random.uniform() < 0.5 ? 0.1 : 0.9))
  const actual = sharp.map((probability) => Number(random.uniform() < probability))
  const garbled = sharp.map((probability) => (random.uniform() < 0.7 ? probability : 1 - probability))

  it('a forecaster is sufficient for its garbled copy, which is extraneous', () => {
    expect(wasm.sufficiency(actual, sharp, garbled)).toEqual({
      firstIsSufficient: true,
      secondIsSufficient: false,
      rows: 2000,
    })
    const [first, second] = wasm.extraneousForecasts(actual, { sharp, garbled })
    expect(first.pValue).toBeLessThan(1e-9)
    expect(second.pValue).toBeGreaterThan(0.05)
  })

  it('neither is sufficient when one is sure only of events and the other only of their absence', () => {
    const result = wasm.sufficiency([1, 1, 0, 0], [1, 0.3, 0.3, 0.3], [0.7, 0.7, 0.7, 0])
    expect(result).toMatchObject({ firstIsSufficient: false, secondIsSufficient: false })
  })
})
