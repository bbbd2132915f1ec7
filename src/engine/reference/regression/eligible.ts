import type { Row } from '../parts/row.js'

/**
 * The columns of those present whose records are long enough to be fitted together: the most
 * forecasters who each have more rows than the fit has weights and intercept. Equal records are
 * admitted together, and one forecaster among several is no combination.
 */
export function selectEligible(
  row: Row,
  rowCounts: Float64Array,
  extraUnknowns: number,
  mostWeights: number = Infinity,
): number[] {
  let members = Array.from(row.columns.subarray(0, row.count))
  while (members.length >= Math.min(2, row.count)) {
    const shortest = members.reduce((length, j) => Math.min(length, rowCounts[j]), Infinity)
    if (shortest > Math.min(members.length, mostWeights) + extraUnknowns) return members
    members = members.filter((j) => rowCounts[j] > shortest)
  }
  return []
}
