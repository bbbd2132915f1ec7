import { describe, expect, it } from 'vitest'
import { diversification, optimalWeights } from '../../src/index.js'
import { timmermann } from '../../src/studies/timmermann.js'
import { dot, expectClose, range, sum } from '../support/close.js'

describe('diversification', () => {
  it.each([0.3, -0.5, 0.9])('gives equations 12 to 19 for two forecasts with correlation %d', (rho) => {
    const [v1, v2, c] = [4, 1, 2 * rho]
    const { optimal, inverseMse, equal, best } = diversification({
      covariance: [
        [v1, c],
        [c, v2],
      ],
    })
    expectClose(
      [
        optimal.weights[0],
        optimal.mse,
        inverseMse.weights[0],
        inverseMse.relativeToOptimal,
        equal.relativeToOptimal,
        optimal.relativeToBest,
      ],
      [
        (v2 - c) / (v1 + v2 - 2 * c),
        (v1 * v2 * (1 - rho ** 2)) / (v1 + v2 - 2 * c),
        v2 / (v1 + v2),
        (1 - ((2 * c) / (v1 + v2)) ** 2) / (1 - rho ** 2),
        ((v1 + v2) ** 2 - 4 * c * c) / (4 * v1 * v2 * (1 - rho ** 2)),
        (1 - rho ** 2) / (1.25 - rho),
      ],
      1e-12,
    )
    expect(best.weights).toEqual([0, 1])
  })

  it('finds equal weights for equal variances and correlations (24)', () => {
    const { optimal } = diversification({
      covariance: range(5).map((i) => range(5).map((j) => (i === j ? 2 : 0.8))),
    })
    expectClose([...optimal.weights, optimal.mse], [0.2, 0.2, 0.2, 0.2, 0.2, (2 * (1 + 4 * 0.4)) / 5], 1e-13)
  })

  it('counts bias as error: at the bound of 2.3.2 the average is level with the unbiased forecast', () => {
    const { equal } = diversification({
      mean: [0, 1],
      covariance: [
        [1, 0.5],
        [0.5, 1],
      ],
    })
    expect(equal.relativeToBest).toBeCloseTo(1, 14)
  })

  it('copes with a perfect forecast, and with errors that cancel', () => {
    const perfect = diversification({
      covariance: [
        [1, 0],
        [0, 0],
      ],
    })
    expect([perfect.optimal.weights, perfect.inverseMse.weights]).toEqual([
      [0, 1],
      [0, 1],
    ])
    const { optimal } = diversification({
      covariance: [
        [4, -2],
        [-2, 1],
      ],
    })
    expectClose([...optimal.weights, optimal.mse], [1 / 3, 2 / 3, 0], 1e-13)
  })
})

describe('optimal weights', () => {
  const normal = {
    mean: [3, 1, 2],
    covariance: [
      [4, 1, 1.5],
      [1, 2, 0],
      [1.5, 0, 3],
    ],
  }
  const other = {
    mean: [-1, 2, 0],
    covariance: [
      [2, -0.5, 1],
      [-0.5, 1, 0.2],
      [1, 0.2, 1],
    ],
  }
  const mixture = [
    { ...normal, probability: 0.2 },
    { ...other, probability: 0.8 },
  ]
  const flat = ({ weights, intercept, loss }) => [...weights, intercept, loss]

  /** The expected loss as section 2.5 writes it; squared loss when a is 0. */
  const expectedLoss = (a, [w1, w2, intercept]) =>
    sum(
      mixture.map(({ mean, covariance, probability }) => {
        const contrast = [1, -w1, -w2]
        const bias = dot(contrast, mean) - intercept
        const variance = dot(
          contrast,
          covariance.map((row) => dot(row, contrast)),
        )
        return (
          probability *
          (a === 0 ? bias ** 2 + variance : Math.exp(a * bias + (a * a * variance) / 2) - a * bias - 1)
        )
      }),
    )

  it('are the projection under squared loss, with an intercept (9) or without (8)', () => {
    expectClose(flat(optimalWeights(normal)), [0.5, 0.5, 1.5, 2.75], 1e-14)
    expectClose(
      flat(optimalWeights(normal, { intercept: false })),
      [13 / 17, 14.5 / 17, 0, 13 - 160.75 / 17],
      1e-13,
    )
  })

  it.each([2, -0.3, 1e-6, 40])(
    'move only the intercept under linex loss with a = %d and normal errors (27)',
    (a) => {
      const expected = [0.5, 0.5, 1.5 + (a / 2) * 2.75, ((a * a) / 2) * 2.75]
      expectClose(flat(optimalWeights(normal, { loss: `linex:a=${a}` })), expected, 1e-11, 0)
    },
  )

  it.each([0, 1e-3, 0.5, -2, 15])('minimise the expected loss of a mixture with a = %d', (a) => {
    const found = flat(optimalWeights(mixture, { loss: a === 0 ? 'squared' : { loss: 'linex', a } }))
    expectClose([found[3]], [expectedLoss(a, found)], 1e-8, 0)
    for (const k of range(3)) {
      for (const step of [-1e-4, 1e-4])
        expect(expectedLoss(a, found.with(k, found[k] + step))).toBeGreaterThan(found[3])
    }
  })

  it.each([
    [
      {
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      {},
      'population.covariance: is not positive semi-definite',
    ],
    [
      {
        covariance: [
          [1, 0.2],
          [0.3, 1],
        ],
      },
      {},
      'population.covariance[0][1]: differs from [1][0]',
    ],
    [
      {
        covariance: [
          [2, 1, 1],
          [1, 1, 1],
          [1, 1, 1],
        ],
      },
      {},
      'an exact mix of the others',
    ],
    [{ ...normal, mean: [1, 2] }, {}, 'population.mean: must be a list of 3 items'],
    [mixture.slice(1), {}, 'the probabilities sum to 0.8'],
    [normal, { loss: 'linex' }, 'linex with its asymmetry'],
    [normal, { loss: 'linex:a=1', intercept: false }, 'intercept: linex loss needs one'],
  ])('refuse bad input (%#)', (population, options, message) => {
    expect(() => optimalWeights(population, options)).toThrow(message)
  })
})

it("reproduces Timmermann's Table 1 to three decimals", () => {
  const [{ cells }] = timmermann().tables
  expect(cells).toHaveLength(24)
  expect(cells[0]).toMatchObject({ a: 1, p: 0.05, weight: 1, standardError: 0, published: 0.346 })
  expect(cells.map(({ value }) => Number(value.toFixed(3)))).toEqual(cells.map(({ published }) => published))
})
