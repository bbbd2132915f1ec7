import betainc from '@stdlib/math-base-special-betainc'
import tCdf from '@stdlib/stats-base-dists-t-cdf'
import { expect, it } from 'vitest'
import { fisherTail, studentCdf } from '../../src/evaluate/distributions.js'
import { expectClose } from '../support/close.js'

const SIZES = [0.003, 0.1, 0.5, 1, 1.7, 1.96, 3, 8, 30]

it.each([1, 2, 3, 7.5, 29, 30, 200, 17_471, 1e6])(
  "has @stdlib's t and F with %d degrees of freedom, far into the tails",
  (df) => {
    const points = SIZES.flatMap((x) => [-x, x])
    expectClose(
      points.map((x) => studentCdf(x, df)),
      points.map((x) => tCdf(x, df)),
      1e-9,
      0,
    )
    for (const numerator of [1, 2, 9, 339]) {
      const expected = SIZES.map((x) => betainc(df / (df + numerator * x), df / 2, numerator / 2))
      expectClose(
        SIZES.map((x) => fisherTail(x, numerator, df)),
        expected,
        1e-8,
        1e-290,
      )
    }
  },
)

it('has the closed forms, and the ends', () => {
  expectClose(
    SIZES.map((x) => studentCdf(-x, 1)),
    SIZES.map((x) => Math.atan(1 / x) / Math.PI),
    1e-13,
    0,
  )
  expectClose(
    SIZES.map((x) => fisherTail(x, 2, 6)),
    SIZES.map((x) => (1 + x / 3) ** -3),
    1e-13,
    0,
  )
  expect([-Infinity, 0, Infinity, NaN].map((x) => studentCdf(x, 5))).toEqual([0, 0.5, 1, NaN])
  expect([studentCdf(1, 0), fisherTail(-1, 2, 2), fisherTail(0, 2, 2)]).toEqual([NaN, NaN, 1])
})
