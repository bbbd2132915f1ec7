import type { PlanOf } from '../../../methods/catalogue.js'
import type { Term } from './expansion.js'

/** Powers of each forecast, and optionally the products of pairs (Timmermann 2006, equation 60). */
export function polynomialTerms(p: number, { degree, interactions }: PlanOf<'polynomial'>): Term[] {
  const terms: Term[] = []
  for (let a = 0; a < p; a++) {
    for (let d = 2; d <= degree; d++)
      terms.push({ value: ({ z }) => z[a] ** d, slope: ({ z }, m) => (m === a ? d * z[a] ** (d - 1) : 0) })
    for (let b = 0; interactions && b < a; b++) {
      terms.push({
        value: ({ z }) => z[a] * z[b],
        slope: ({ z }, m) => (m === a ? z[b] : m === b ? z[a] : 0),
      })
    }
  }
  return terms
}
