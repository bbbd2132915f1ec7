import betainc from '@stdlib/math-base-special-betainc'
import tCdf from '@stdlib/stats-base-dists-t-cdf'

// Built as a chunk of its own, so that a bundle which never tests anything can drop it.

export function studentCdf(x: number, degreesOfFreedom: number): number {
  return tCdf(x, degreesOfFreedom)
}

/** The chance that an F variable exceeds x. Student's t already brings in the incomplete beta function. */
export function fisherTail(x: number, numerator: number, denominator: number): number {
  return betainc(denominator / (denominator + numerator * x), denominator / 2, numerator / 2)
}
