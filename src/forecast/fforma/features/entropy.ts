import { dot, sum } from '../../../evaluate/algebra.js'
import { NEGLIGIBLE_VARIANCE, sumOfSquares } from './moments.js'

/** The share of a flat spectrum that is mixed in, so that no frequency has none. */
const FLAT_SHARE = 0.001

/** Burg's autoregression of a centred series, of the order with the least AIC. */
function burgCoefficients(x: Float64Array): number[] {
  const n = x.length
  let [forward, backward] = [x, x]
  let current: number[] = []
  let variance = 1
  let best = { coefficients: current, aic: 0 }
  for (let order = 1; order <= Math.min(n - 1, 10 * Math.log10(n)); order++) {
    const [later, earlier] = [forward.subarray(1), backward.subarray(0, -1)]
    const partial = (2 * dot(later, earlier)) / (sumOfSquares(later) + sumOfSquares(earlier))
    variance *= 1 - partial * partial
    if (!(variance > NEGLIGIBLE_VARIANCE)) break
    forward = later.map((error, t) => error - partial * earlier[t])
    backward = earlier.map((error, t) => error - partial * later[t])
    current = [...current.map((own, j, last) => own - partial * last[order - 2 - j]), partial]
    const aic = n * Math.log(variance) + 2 * order
    if (aic < best.aic) best = { coefficients: current, aic }
  }
  return best.coefficients
}

/** The Shannon entropy of a centred series' autoregressive spectrum: 1 for white noise. */
export function spectralEntropy(x: Float64Array): number {
  const coefficients = burgCoefficients(x)
  const steps = Math.ceil(x.length / 2)
  const half = Array.from({ length: steps + 1 }, (_, k) => {
    let [real, imaginary] = [1, 0]
    coefficients.forEach((own, j) => {
      const angle = (Math.PI * k * (j + 1)) / steps
      real -= own * Math.cos(angle)
      imaginary += own * Math.sin(angle)
    })
    return 1 / (real * real + imaginary * imaginary)
  })
  const spectrum = [...half.slice(1), ...half]
  const total = sum(spectrum)
  const shares = spectrum.map((power) => ((1 - FLAT_SHARE) * power) / total + FLAT_SHARE / spectrum.length)
  return Math.min(1, -dot(shares, shares.map(Math.log)) / Math.log(x.length))
}
