import { describe, expect, it } from 'vitest'
import { clarkWest, encompassing, encompassingAll } from '../../src/index.js'
import { expectClose, mean, range } from '../support/close.js'
import { panelA } from '../support/golden.js'
import { randomSource } from '../support/panels.js'

const { actual } = panelA
const [f1, f2, f3, f4, f5, f6] = range(6).map((j) => panelA.forecasts.map((row) => row[j]))
const minus = (a, b) => a.map((value, t) => value - b[t])

// From R 4.2.2 and sandwich 3.0-2: NeweyWest(lm(...), lag, prewhite = FALSE, adjust = TRUE), then pf or pt.
describe("against R's sandwich", () => {
  const expectMatch = (result, coefficients, standardErrors, test) => {
    expectClose(result.coefficients, coefficients, 1e-9)
    expectClose(result.standardErrors, standardErrors, 1e-9)
    expectClose([result.statistic, result.pValue], test, 1e-8, 0)
  }

  it('pairwise', () => {
    const result = encompassing(actual, f3, f5, { lags: 4, test: 'wald' })
    expect(result).toMatchObject({ lags: 4, rows: 150, degreesOfFreedom: [3, 147] })
    expectMatch(
      result,
      [6.995549070901, 0.6331092284349, 0.2940628135938],
      [2.323870980462, 0.06756560781173, 0.0632118342033],
      [10.34496747749, 3.216457304804e-6],
    )
  })

  it('against all, in levels', () => {
    expectMatch(
      encompassingAll(actual, f3, { f1, f2, f4, f5, f6 }, { horizon: 4, test: 'wald', regressors: 'levels' }),
      [
        2.23937076623, -0.05758462617565, -0.1840937152517, 0.03971210575007, 0.04932171196344,
        0.1237742077263,
      ],
      [
        2.257791742888, 0.08601870063066, 0.08598330511103, 0.04240919661029, 0.1101273580742,
        0.04698792282473,
      ],
      [4.121863393933, 0.001577932638981],
    )
  })

  it('against all, in differences', () => {
    expectMatch(
      encompassingAll(actual, f3, { f1, f2, f4, f5, f6 }, { horizon: 4, test: 'wald' }),
      [
        -0.4834900671225, 0.01844695204884, -0.03807471752852, 0.06132074401253, 0.1726034837868,
        0.2150323788003,
      ],
      [
        0.3142053871037, 0.1032499548887, 0.08459434898569, 0.04715940012897, 0.1015885024999,
        0.05085391771511,
      ],
      [8.504397608346, 4.464561540107e-7],
    )
  })

  // meatHAC of the regressors times the residuals under the hypothesis.
  it('the score tests', () => {
    const results = [
      encompassing(actual, f3, f5, { lags: 4 }),
      encompassingAll(actual, f3, { f1, f2, f4, f5, f6 }, { lags: 6 }),
    ]
    expectClose(
      results.flatMap(({ statistic, pValue }) => [statistic, pValue]),
      [4.009819551903, 0.008880638635354, 2.70905832477, 0.0226509284092],
      1e-8,
      0,
    )
  })

  it('Clark-West', () => {
    const { adjustedDifference, standardError, statistic, pValue } = clarkWest(
      minus(actual, f3),
      minus(actual, f5),
      { lags: 4 },
    )
    const expected = [3.568965408692, 1.072934139169, 3.326360191554, 0.0005540656444469]
    expectClose([adjustedDifference, standardError, statistic, pValue], expected, 1e-10, 0)
  })
})

describe('awkward input', () => {
  it('a duplicated rival is left out', () => {
    const twice = encompassingAll(actual, f3, { f1, again: f1, f2 })
    expect(twice.statistic).toBeCloseTo(encompassingAll(actual, f3, { f1, f2 }).statistic, 10)
    expect([twice.degreesOfFreedom, twice.coefficients[2]]).toEqual([[2, 147], NaN])
  })

  it('a high level, any units and rows with gaps change nothing', () => {
    const changes = [
      (x) => x.map((v) => v + 1e9),
      (x) => x.map((v) => v * 1e90),
      (x) => [x === f5 ? null : 1, ...x],
    ]
    for (const change of changes)
      expect(encompassing(change(actual), change(f3), change(f5)).statistic).toBeCloseTo(
        encompassing(actual, f3, f5).statistic,
        4,
      )
  })

  it('there is nothing to test in an exact fit, a twin, equal errors or too few rows', () => {
    const results = [
      encompassing(actual, actual, f1),
      encompassing(actual, f1, actual, { test: 'wald' }),
      encompassingAll(actual, f1, { f1 }),
      encompassing([1, 2, 4], [2, 1, 3], [0, 5, 1]),
      clarkWest(f1, f1),
      clarkWest([], []),
    ]
    expect(results.map(({ pValue }) => pValue)).toEqual(results.map(() => NaN))
  })

  it('is refused by name', () => {
    expect(() => encompassing(actual, f1, f2.slice(1))).toThrow('rival: has 149 rows but actual has 150')
    expect(() => clarkWest(f1, f2, { lags: -1 })).toThrow('lags: must be a whole number')
    const long = new Float64Array(200_000)
    expect(() => clarkWest(long, long, { lags: 100_000 })).toThrow(/^lags: .* would take too long/)
  })
})

describe('size and power at the 5% level', () => {
  const rejections = (test) =>
    mean(range(500).map((seed) => Number(test(randomSource(seed).normal).pValue < 0.05)))

  /** The first forecast is the signal, plus noise if it is to fall short. Errors overlap for horizon 2. */
  function forecasts(normal, horizon, noise) {
    const shocks = range(401).map(normal)
    const signal = range(400).map(() => 5 + normal())
    const noisy = (size) => signal.map((value) => value + size * normal())
    const outcomes = signal.map((value, t) => value + shocks[t + 1] + (horizon - 1) * 0.6 * shocks[t])
    return [outcomes, noisy(noise), noisy(1), noisy(0.5)]
  }

  describe.each([
    ['pairwise', ([y, own, rival], horizon) => encompassing(y, own, rival, { horizon })],
    ['against all', ([y, own, a, b], horizon) => encompassingAll(y, own, { a, b }, { horizon })],
  ])('encompassing %s', (_, test) => {
    it.each([1, 2])('holds its size at horizon %d', (horizon) => {
      const size = rejections((normal) => test(forecasts(normal, horizon, 0), horizon))
      expect(size).toBeGreaterThan(0.025)
      expect(size).toBeLessThan(0.08)
    })

    it('rejects a forecast that combining would improve', () => {
      expect(test(forecasts(randomSource(1).normal, 1, 0.7), 1).pValue).toBeLessThan(1e-6)
    })
  })

  /** A forecast of 0 against a regression on x, refitted at each row. */
  function nested(normal, slope) {
    const errors = [[], []]
    for (let t = 0, xx = 0, xy = 0; t < 300; t++) {
      const x = normal()
      const y = slope * x + normal()
      if (t >= 100) [y, y - (xy / xx) * x].forEach((error, k) => errors[k].push(error))
      xx += x * x
      xy += x * y
    }
    return clarkWest(...errors)
  }

  it('Clark-West is a little conservative, and finds a real predictor', () => {
    const size = rejections((normal) => nested(normal, 0))
    expect(size).toBeGreaterThan(0.01)
    expect(size).toBeLessThan(0.065)
    expect(rejections((normal) => nested(normal, 0.3))).toBeGreaterThan(0.9)
  })
})
