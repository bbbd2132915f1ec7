import type { ModelKernels } from '../../engine/reference/models/index.js'
import { InputError } from '../../errors.js'
import type { Model } from '../model.js'
import { searchArma } from './arma-search.js'
import { isConstant } from './scaling.js'
import { tbatsFitter, type Tbats, type TbatsFitter, type TbatsShape, type Trend } from './tbats-fit.js'

const TRENDS: readonly Trend[] = ['none', 'linear', 'damped']
const FIRST_HARMONICS = 6
const FEWEST_VALUES = 3
/** A warm start keeps the shape until the series is this many times as long as at the last search. */
const GROWTH_BETWEEN_SEARCHES = 1.1

interface WarmStart {
  readonly shape: TbatsShape
  readonly parameters: Float64Array
  readonly searchedLength: number
}

function better(a: Tbats, b: Tbats): Tbats {
  return b.aic < a.aic ? b : a
}

/** Walks down, or else up, from a middling number of harmonics while the AIC of the fullest model falls. */
function chooseHarmonics(fit: TbatsFitter, isTransformed: boolean, most: number): number {
  const aicWith = (harmonics: number): number =>
    fit({ isTransformed, trend: 'damped', harmonics, p: 0, q: 0 }).aic
  const first = Math.min(most, FIRST_HARMONICS)
  let best = first
  let least = aicWith(first)
  for (const step of [-1, 1]) {
    for (let next = first + step; next === best + step && next >= 1 && next <= most; next += step) {
      const aic = aicWith(next)
      if (aic > least || (step > 0 && aic === least)) break
      best = next
      least = aic
    }
  }
  return best
}

/** Refits with the ARMA orders that suit the errors, if there are any. */
function withArmaErrors(kernels: ModelKernels, fit: TbatsFitter, plain: Tbats): Tbats {
  const errors = plain.errors()
  if (plain.aic === Infinity || isConstant(errors, 1)) return plain
  const { p, q } = searchArma(kernels, errors, { season: 1, allowsMean: true, length: errors.length }).order
  return p + q === 0 ? plain : better(plain, fit({ ...plain.shape, p, q }, plain.parameters))
}

/** The selection of De Livera, Hyndman and Snyder (2011): harmonics, then transform and trend, then ARMA errors. */
function search(
  kernels: ModelKernels,
  fit: TbatsFitter,
  n: number,
  season: number,
  isPositive: boolean,
): Tbats {
  const mostHarmonics = n > season ? Math.floor(season / 2) : 0
  const seasons = mostHarmonics > 0 ? [0, chooseHarmonics(fit, isPositive, mostHarmonics)] : [0]
  return seasons
    .map((harmonics) => {
      const plain = (isPositive ? [false, true] : [false]).flatMap((isTransformed) =>
        TRENDS.map((trend) => fit({ isTransformed, trend, harmonics, p: 0, q: 0 })),
      )
      return withArmaErrors(kernels, fit, plain.reduce(better))
    })
    .reduce(better)
}

/** TBATS(λ, {p,q}, φ, {<season,harmonics>}), with a dash for what is absent. */
function describe({ shape: { trend, harmonics, p, q }, parameters }: Tbats, season: number): string {
  const [lambda, , , phi] = Array.from(parameters, (value) => Number(value.toFixed(3)))
  return `TBATS(${lambda}, {${p},${q}}, ${trend === 'none' ? '-' : phi}, ${harmonics > 0 ? `{<${season},${harmonics}>}` : '-'})`
}

export const tbatsModel: Model = {
  name: 'tbats',
  description:
    'Exponential smoothing with a Box-Cox transform, trigonometric seasons and ARMA errors, by AIC',
  fit(kernels, series, season, warmStart) {
    const n = series.length
    if (isConstant(series)) {
      return {
        summary: 'TBATS(1, {0,0}, -, -)',
        forecast: (horizon) => new Float64Array(horizon).fill(series[n - 1]),
      }
    }
    if (n < FEWEST_VALUES)
      throw new InputError('tbats', `needs at least ${FEWEST_VALUES} values, and the series has ${n}`)
    const isPositive = series.every((value) => value > 0)
    const fit = tbatsFitter(kernels, series, season)
    const warm = warmStart as WarmStart | undefined
    const keepsShape =
      warm !== undefined &&
      n < GROWTH_BETWEEN_SEARCHES * warm.searchedLength &&
      (isPositive || !warm.shape.isTransformed)
    const best = keepsShape ? fit(warm.shape, warm.parameters) : search(kernels, fit, n, season, isPositive)
    const { shape, parameters } = best
    return {
      summary: describe(best, season),
      forecast: (horizon) => best.forecast(horizon),
      warmStart: {
        shape,
        parameters,
        searchedLength: keepsShape ? warm.searchedLength : n,
      } satisfies WarmStart,
    }
  },
}
