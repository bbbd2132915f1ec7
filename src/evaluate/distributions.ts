import tCdf from '@stdlib/stats-base-dists-t-cdf'

// Built as a chunk of its own, so that a bundle which never tests anything can drop it.

export function studentCdf(x: number, degreesOfFreedom: number): number {
  return tCdf(x, degreesOfFreedom)
}
