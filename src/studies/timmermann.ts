import type { Moments } from '../theory/moments.js'
import { optimalWeights } from '../theory/optimal-weights.js'
import type { Findings } from './study.js'

/** The chapter's Table 1: a, p and the two weights. */
const PUBLISHED = [
  [1, 0.05, 0.346, 0.324],
  [1, 0.1, 0.416, 0.314],
  [1, 0.25, 0.525, 0.297],
  [1, 0.5, 0.636, 0.28],
  [1, 0.75, 0.744, 0.264],
  [1, 0.9, 0.842, 0.249],
  [0.1, 0.05, 0.081, 0.365],
  [0.1, 0.1, 0.156, 0.353],
  [0.1, 0.25, 0.354, 0.323],
  [0.1, 0.5, 0.62, 0.283],
  [0.1, 0.75, 0.831, 0.25],
  [0.1, 0.9, 0.94, 0.234],
]

/** Two uncorrelated forecasts of one variance, with these correlations with the outcome. */
function regime(outcomeVariance: number, forecastVariance: number, correlations: number[]): Moments {
  const [first, second] = correlations.map((rho) => rho * Math.sqrt(outcomeVariance * forecastVariance))
  return {
    mean: [1, 1, 1],
    covariance: [
      [outcomeVariance, first, second],
      [first, forecastVariance, 0],
      [second, 0, forecastVariance],
    ],
  }
}

/** Timmermann (2006), Table 1. It is solved, not simulated. */
export function timmermann(): Findings {
  const volatile = regime(9, 0.8 * 9, [0.9, 0.2])
  // The text scales these forecasts by the second regime's outcome variance; the table needs the first's.
  const calm = regime(1, 0.5 * 9, [0, 0.8])
  const cells = PUBLISHED.flatMap(([a, p, ...published]) => {
    const mixture = [
      { ...volatile, probability: p },
      { ...calm, probability: 1 - p },
    ]
    const { weights } = optimalWeights(mixture, { loss: { loss: 'linex', a } })
    return weights.map((value, j) => ({
      a,
      p,
      weight: j + 1,
      value,
      standardError: 0,
      published: published[j],
    }))
  })
  const title = 'Table 1: optimal combination weights under asymmetric loss'
  return { tables: [{ title, rows: ['a', 'p'], column: 'weight', cells }], series: [] }
}
