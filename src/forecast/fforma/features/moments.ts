import { dot } from '../../../evaluate/algebra.js'
import { meanOf } from '../../models/ar.js'

export function centred(x: Float64Array): Float64Array {
  const mean = meanOf(x)
  return x.map((value) => value - mean)
}

export function sumOfSquares(x: Float64Array): number {
  return dot(x, x)
}

export function varianceOf(x: Float64Array): number {
  return sumOfSquares(centred(x)) / (x.length - 1)
}

export function differences(x: Float64Array): Float64Array {
  return x.subarray(1).map((value, t) => value - x[t])
}

/** With mean 0 and variance 1, or all zeros if it is constant. */
export function standardised(x: Float64Array): Float64Array {
  const deviations = centred(x)
  // Squares of very large or very small values would leave the range of a double.
  const unit = deviations.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0)
  if (unit === 0) return deviations
  const scaled = deviations.map((value) => value / unit)
  const spread = Math.sqrt(varianceOf(scaled))
  return scaled.map((value) => value / spread)
}

/** On the scale of a standardised series, what varies less than this is rounding. */
export const NEGLIGIBLE_VARIANCE = 1e-20

/** Gram-Schmidt on the centred columns, leaving out those that add nothing. */
export function orthonormalBasis(columns: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = []
  for (const column of columns) {
    const rest = residualsOn(basis, column)
    const squares = sumOfSquares(rest)
    if (!(squares > 1e-14 * sumOfSquares(column))) continue
    basis.push(rest.map((value) => value / Math.sqrt(squares)))
  }
  return basis
}

/** Of a regression on a constant and an orthonormal basis. */
function residualsOn(basis: readonly Float64Array[], y: Float64Array): Float64Array {
  const rest = centred(y)
  for (const direction of basis) {
    const along = dot(direction, rest)
    for (let t = 0; t < rest.length; t++) rest[t] -= along * direction[t]
  }
  return rest
}

export function residualSquares(columns: readonly Float64Array[], y: Float64Array): number {
  return sumOfSquares(residualsOn(orthonormalBasis(columns), y))
}
