import { expect, it } from 'vitest'
import { estimateCovariance } from '../../src/index.js'
import { expectClose, mean, range, sum } from '../support/close.js'
import { randomSource } from '../support/panels.js'

it('gives the sample and single-factor moments of a small case', () => {
  const errors = [
    [1, 3],
    [3, 1],
    [-1, -1],
    [null, 5],
  ]
  expectClose(estimateCovariance(errors).covariance.flat(), [11 / 3, 7 / 3, 7 / 3, 11 / 3], 1e-14)
  expectClose(
    estimateCovariance(errors, { centred: true }).covariance.flat(),
    [8 / 3, 4 / 3, 4 / 3, 8 / 3],
    1e-14,
  )
  // The mean errors are 2, 2 and -1, and both loadings are 1.
  expectClose(
    estimateCovariance(errors, { estimator: 'single-factor' }).covariance.flat(),
    [11 / 3, 3, 3, 11 / 3],
    1e-14,
  )
})

it("shrinks by about the amount that minimises the true error, as Ledoit and Wolf's estimate should", () => {
  const { normal } = randomSource(1)
  const blocs = range(16).map((j) => j % 2)
  const truth = blocs.flatMap((a, i) => blocs.map((b, j) => 1 + 0.25 * Number(a === b) + Number(i === j)))
  const fits = range(150).map(() => {
    const errors = range(80).map((_, __, ___, common = normal(), own = [normal(), normal()]) =>
      blocs.map((g) => common + 0.5 * own[g] + normal()),
    )
    const [sample, factor, mixed] = ['sample', 'single-factor', 'ledoit-wolf'].map((estimator) =>
      estimateCovariance(errors, { estimator }),
    )
    const [s, f] = [sample.covariance.flat(), factor.covariance.flat()]
    return {
      shrinkage: mixed.shrinkage,
      gain: sum(s.map((value, k) => (truth[k] - value) * (f[k] - value))),
      gap: sum(s.map((value, k) => (f[k] - value) ** 2)),
    }
  })
  const best = sum(fits.map(({ gain }) => gain)) / sum(fits.map(({ gap }) => gap))
  expect(best).toBeGreaterThan(0.1)
  expectClose([mean(fits.map(({ shrinkage }) => shrinkage))], [best], 0.04)
})

it('refuses uneven or wholly gappy rows', () => {
  expect(() => estimateCovariance([[1, 2], [1]])).toThrow('errors[1]: has 1 value, not 2')
  expect(() => estimateCovariance([[1, null]])).toThrow('no row without a gap')
})
