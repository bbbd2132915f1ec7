import type { ModelKernels } from '../../engine/reference/models/index.js'
import { meanOf } from './ar.js'
import { spreadOf } from './scaling.js'

export type Trend = 'none' | 'linear' | 'damped'

export interface TbatsShape {
  readonly isTransformed: boolean
  readonly trend: Trend
  readonly harmonics: number
  readonly p: number
  readonly q: number
}

export interface Tbats {
  readonly shape: TbatsShape
  /** λ, α, β, φ, γ₁, γ₂, minus the AR coefficients, and the MA coefficients. */
  readonly parameters: Float64Array
  /** Less a constant that all models of a series share. Infinity if there are too few values for the shape. */
  readonly aic: number
  errors(): Float64Array
  forecast(horizon: number): Float64Array
}

/** `start` may lack the ARMA coefficients, which then start from 0. */
export type TbatsFitter = (shape: TbatsShape, start?: Float64Array) => Tbats

const SMOOTHING_PARAMETERS = 6
const SEED_LAMBDAS = [0, 0.5, 1]
const NEARLY_LOG = 1e-6
const FIRST_PHI: Record<Trend, number> = { none: 0, linear: 1, damped: 0.999 }

function boxCox(series: Float64Array, lambda: number): Float64Array {
  return series.map((value) =>
    lambda < NEARLY_LOG ? Math.log(value) : Math.expm1(lambda * Math.log(value)) / lambda,
  )
}

/** The transform has a floor, at 0 on the scale of the series; a forecast below it stays there. */
function inverseBoxCox(series: Float64Array, lambda: number): Float64Array {
  return series.map((value) =>
    Math.exp(lambda < NEARLY_LOG ? value : Math.log1p(Math.max(lambda * value, -1)) / lambda),
  )
}

function firstParameters({ isTransformed, trend }: TbatsShape): Float64Array {
  return Float64Array.of(isTransformed ? 0.5 : 1, 0.09, trend === 'none' ? 0 : 0.05, FIRST_PHI[trend], 0, 0)
}

/** The optimiser's first step in each parameter; 0 holds it fixed. */
function stepsOf({ isTransformed, trend, harmonics, p, q }: TbatsShape): Float64Array {
  const gamma = harmonics > 0 ? 0.002 : 0
  const smoothing = [0.3, trend === 'none' ? 0 : -0.04, trend === 'damped' ? -0.05 : 0, gamma, gamma]
  return Float64Array.of(isTransformed ? 0.3 : 0, ...smoothing, ...new Float64Array(p + q).fill(0.1))
}

/** Fits TBATS models to a series that is not constant, and is positive if they are to transform it. */
export function tbatsFitter(kernels: ModelKernels, series: Float64Array, season: number): TbatsFitter {
  const n = series.length
  // Dividing by the geometric mean makes likelihoods comparable across transforms.
  const unit = series.every((value) => value > 0) ? Math.exp(meanOf(series.map(Math.log))) : spreadOf(series)
  const scaled = series.map((value) => value / unit)
  let transforms: Float64Array[] | undefined
  const seedsOf = (shape: TbatsShape): Float64Array => {
    const seedOf = (values: Float64Array): Float64Array =>
      kernels.seedTbats(values, season, shape.harmonics, firstParameters(shape))
    if (!shape.isTransformed) return seedOf(scaled)
    transforms ??= SEED_LAMBDAS.map((lambda) => boxCox(scaled, lambda))
    return Float64Array.from(transforms.flatMap((values) => [...seedOf(values)]))
  }

  return (shape, from = firstParameters(shape)) => {
    const { isTransformed, trend, harmonics, p, q } = shape
    const start = new Float64Array(SMOOTHING_PARAMETERS + p + q)
    start.set(from)
    const steps = stepsOf(shape)
    const result = kernels.fitTbats(scaled, season, harmonics, p, seedsOf(shape), start, steps)
    const parameters = result.subarray(1, 1 + start.length)
    const seed = result.subarray(1 + start.length)
    const lambda = parameters[0]
    const states = (trend === 'none' ? 1 : 2) + 2 * harmonics - Number(2 * harmonics === season) + p + q
    const estimated = steps.filter((step) => step !== 0).length + states
    const filtered = (horizon: number): Float64Array =>
      kernels.filterTbats(
        isTransformed ? boxCox(scaled, lambda) : scaled,
        season,
        p,
        parameters,
        seed,
        horizon,
      )
    return {
      shape,
      parameters,
      aic: estimated < n ? result[0] + 2 * estimated : Infinity,
      errors: () => filtered(0),
      forecast(horizon) {
        const path = filtered(horizon).subarray(n)
        return (isTransformed ? inverseBoxCox(path, lambda) : path).map((value) => unit * value)
      },
    }
  }
}
