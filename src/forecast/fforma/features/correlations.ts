import { autocovariances } from '../../models/ar.js'
import { NEGLIGIBLE_VARIANCE, centred, differences, sumOfSquares } from './moments.js'

/** Of lags 1 to `lastLag`; 0 at a lag that the series is too short for, and throughout if it is constant. */
export function autocorrelations(x: Float64Array, lastLag: number): Float64Array {
  const covariances = autocovariances(centred(x), lastLag)
  const [variance] = covariances
  return covariances.subarray(1).map((value) => (variance > NEGLIGIBLE_VARIANCE ? value / variance : 0))
}

/** By the Durbin-Levinson recursion, and 0 likewise. */
function partialAutocorrelations(x: Float64Array, lastLag: number): Float64Array {
  const correlations = autocorrelations(x, lastLag)
  let coefficients: number[] = []
  let unexplained = 1
  return correlations.map((correlation, k) => {
    if (k + 1 >= x.length) return 0
    const partial =
      coefficients.reduce((rest, own, j) => rest - own * correlations[k - 1 - j], correlation) / unexplained
    coefficients = [...coefficients.map((own, j, last) => own - partial * last[k - 1 - j]), partial]
    unexplained *= 1 - partial * partial
    return partial
  })
}

export const CORRELATION_FEATURES = [
  'x_acf1',
  'x_acf10',
  'diff1_acf1',
  'diff1_acf10',
  'diff2_acf1',
  'diff2_acf10',
  'seas_acf1',
  'x_pacf5',
  'diff1x_pacf5',
  'diff2x_pacf5',
  'seas_pacf',
] as const

export function correlationFeatures(
  x: Float64Array,
  season: number,
): Record<(typeof CORRELATION_FEATURES)[number], number> {
  const versions = [x, differences(x), differences(differences(x))]
  const [level, once, twice] = versions.map((version) => autocorrelations(version, 10))
  const partials = versions.map((version) => sumOfSquares(partialAutocorrelations(version, 5)))
  const isSeasonal = season > 1 && season < x.length
  return {
    x_acf1: level[0],
    x_acf10: sumOfSquares(level),
    diff1_acf1: once[0],
    diff1_acf10: sumOfSquares(once),
    diff2_acf1: twice[0],
    diff2_acf10: sumOfSquares(twice),
    seas_acf1: isSeasonal ? autocorrelations(x, season)[season - 1] : 0,
    x_pacf5: partials[0],
    diff1x_pacf5: partials[1],
    diff2x_pacf5: partials[2],
    seas_pacf: isSeasonal ? partialAutocorrelations(x, season)[season - 1] : 0,
  }
}
