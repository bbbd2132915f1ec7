import { continuation } from './lag-polynomial.js'

export interface TbatsParameters {
  readonly lambda: number
  readonly alpha: number
  readonly beta: number
  /** 0 for no trend. */
  readonly phi: number
  readonly gamma1: number
  readonly gamma2: number
  readonly ar: Float64Array
  readonly ma: Float64Array
}

export interface Rotation {
  readonly cosine: number
  readonly sine: number
}

/** From λ, α, β, φ, γ₁, γ₂, then the AR and MA polynomials without their leading 1. */
export function unpack(packed: Float64Array, p: number): TbatsParameters {
  const [lambda, alpha, beta, phi, gamma1, gamma2, ...arma] = packed
  const ar = Float64Array.of(1, ...arma.slice(0, p))
  return { lambda, alpha, beta, phi, gamma1, gamma2, ar, ma: Float64Array.of(1, ...arma.slice(p)) }
}

export function rotationsOf(season: number, harmonics: number): Rotation[] {
  return Array.from({ length: harmonics }, (_, j) => {
    const angle = (2 * Math.PI * (j + 1)) / season
    return { cosine: Math.cos(angle), sine: 2 * (j + 1) === season ? 0 : Math.sin(angle) }
  })
}

/**
 * Equations (3) and (4) of De Livera, Hyndman and Snyder (2011). The state is the level, the trend, then each
 * harmonic and its conjugate. Returns the errors, then `horizon` forecasts.
 */
export function runFilter(
  values: Float64Array,
  { alpha, beta, phi, gamma1, gamma2, ar, ma }: TbatsParameters,
  rotations: readonly Rotation[],
  seed: Float64Array,
  horizon: number,
): Float64Array {
  const out = new Float64Array(values.length + horizon)
  const past = ar.length + ma.length
  // What the states fail to predict, which follows the ARMA process.
  const disturbances = new Float64Array(past + out.length)
  const errors = new Float64Array(past + out.length)
  const waves = seed.slice(2)
  let [level, trend] = seed
  for (let t = 0; t < out.length; t++) {
    const expected = continuation(ar, disturbances, past + t) - continuation(ma, errors, past + t)
    let predicted = level + phi * trend
    for (let i = 0; i < waves.length; i += 2) predicted += waves[i]
    const disturbance = t < values.length ? values[t] - predicted : expected
    disturbances[past + t] = disturbance
    errors[past + t] = disturbance - expected
    out[t] = t < values.length ? disturbance - expected : predicted + expected
    level += phi * trend + alpha * disturbance
    trend = phi * trend + beta * disturbance
    for (let i = 0; i < waves.length; i += 2) {
      const { cosine, sine } = rotations[i / 2]
      const wave = waves[i]
      waves[i] = wave * cosine + waves[i + 1] * sine + gamma1 * disturbance
      waves[i + 1] = waves[i + 1] * cosine - wave * sine + gamma2 * disturbance
    }
  }
  return out
}
