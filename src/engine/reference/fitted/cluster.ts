import type { PlanOf } from '../../../methods/catalogue.js'
import { median, rankWithTies } from '../math/ranking.js'
import { PERFECT, TIE } from '../math/rounding.js'
import { kMeans } from './k-means.js'
import { regress } from './regressor.js'
import type { Sample } from './sample.js'

function pointsOf(sample: Sample, by: string): Float64Array[] {
  const { meanSquares } = sample
  const unit = Math.max(median(meanSquares, sample.p), PERFECT)
  if (by === 'mse') return Array.from(meanSquares, (value) => Float64Array.of(Math.min(value / unit, 1e100)))
  return sample.moments(
    sample.errors.map((errors, m) => {
      const { values } = sample.centred(errors)
      const variance = sample.moment(values, values)
      return values.map((value) =>
        variance > Math.max(1e-20 * meanSquares[m], PERFECT) ? value / Math.sqrt(variance) : 0,
      )
    }),
  )
}

function weighClusters(
  sample: Sample,
  clusters: number[][],
  { strategy, kappa }: PlanOf<'cluster'>,
): number[] {
  const count = clusters.length
  if (strategy === 'best') {
    const errors = clusters.map((members) =>
      members.reduce((total, m) => total + sample.meanSquares[m] / members.length, 0),
    )
    const best = errors.reduce((leader, error, c) => (error < errors[leader] * (1 - TIE) ? c : leader), 0)
    return clusters.map((_, c) => Number(c === best))
  }
  const means = clusters.map((members) => sample.meanDeviation(members))
  const fitted = regress(sample, means, sample.residuals, { intercept: false, constraint: 'none' })
  const trust = strategy === 'shrunk' ? Math.max(1 - (kappa * count) / (sample.n - count), 0) : 1
  return clusters.map((_, c) => trust * fitted[c] + (1 - trust) / count)
}

/** Averages clusters of forecasters, then combines them (Aiolfi and Timmermann 2006; Timmermann 2006, 43 and 44). */
export function fitClusters(sample: Sample, plan: PlanOf<'cluster'>): Float64Array {
  const order = rankWithTies(sample.meanSquares, sample.p, 0).flatMap(({ positions }) => positions)
  const clusters = kMeans(pointsOf(sample, plan.by), order, plan.clusters)
  const solution = new Float64Array(sample.p + 1)
  weighClusters(sample, clusters, plan).forEach((weight, c) =>
    clusters[c].forEach((m) => (solution[m] = weight / clusters[c].length)),
  )
  return solution
}
