import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { referenceModelKernels } from '../../src/engine/reference/models/index.js'
import { wasmModelKernels } from '../../src/engine/wasm/models/index.js'
import { FEATURE_NAMES, seriesFeatures } from '../../src/forecast/fforma/features/index.js'
import { expectClose, range } from '../support/close.js'

/** From features.R beside it. */
const CASES = JSON.parse(readFileSync('test/fixtures/fforma/features.json', 'utf8'))
/** What an optimiser finds; the rest have closed forms. */
const SEARCHED = ['alpha', 'beta', 'hw_alpha', 'hw_beta', 'hw_gamma', 'hurst', 'garch_acf', 'garch_r2']

const featuresOf = (series, season, kernels = wasmModelKernels) =>
  seriesFeatures(kernels, Float64Array.from(series), season)

describe('series features', () => {
  it('are 42', () => expect(new Set(FEATURE_NAMES).size).toBe(42))

  it.each(CASES)('of $name match R', ({ name, series, season, features }) => {
    const found = featuresOf(series, season)
    const gap = (feature) => Math.abs(found[feature] - (features[feature] ?? 0))
    const closed = FEATURE_NAMES.filter((feature) => !SEARCHED.includes(feature))
    expect(closed.filter((feature) => !(gap(feature) <= 1e-7 * Math.abs(found[feature])))).toEqual([])
    expect(gap('hurst')).toBeLessThan(0.005)
    // There R's optimisers stop at other points, for both GARCH and Holt.
    if (name === 'WWWusage') return
    expect(Math.max(gap('garch_acf'), gap('garch_r2'))).toBeLessThan(1e-4)
    expect(Math.max(...SEARCHED.map(gap))).toBeLessThan(0.08)
  })

  it.each(CASES)('of $name are the same in both engines, and in any unit', ({ series, season }) => {
    const expected = Object.values(featuresOf(series, season))
    expectClose(Object.values(featuresOf(series, season, referenceModelKernels)), expected, 1e-7)
    expectClose(
      Object.values(
        featuresOf(
          series.map((value) => (value - 500) * 1e90),
          season,
        ),
      ),
      expected,
      1e-4,
    )
  })

  it('of a constant series are its length and season alone', () => {
    const defined = Object.entries(featuresOf(range(30).fill(0.1), 4)).filter(([, value]) => value !== 0)
    expect(Object.fromEntries(defined)).toEqual({ series_length: 30, nperiods: 1, seasonal_period: 4 })
  })

  it.each([
    [[5]],
    [[1, 2]],
    [[3, -1, 2]],
    [range(40)],
    [range(40).map((t) => t % 2)],
    [[...range(30).fill(0), 1]],
  ])('of the awkward series %# are finite', (series) => {
    for (const season of [1, 2, 12, 10_000])
      expect(Object.values(featuresOf(series, season)).filter(Number.isFinite)).toHaveLength(42)
  })
})
