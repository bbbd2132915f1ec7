import { InputError } from '../../errors.js'
import { isMissing } from '../../panel/values.js'
import { check, checkItems, checkKeys, realNumber } from '../../validate.js'
import { anyNumber, positive, type Distribution } from './distribution.js'
import { Piecewise } from './piecewise.js'

const SLIGHT_EXCESS = 0.02
const ROUNDING = 1e-9

/** From `lower` up to but not including `upper`. A missing or infinite bound is an open end. */
export interface Bin {
  lower?: number | null
  upper?: number | null
  probability: number
}

export interface HistogramOptions {
  /** The mean distance of an open bin's mass from its bound. Default: the width of the nearest closed bin. */
  tailScale?: number
}

export interface CheckedBin {
  lower: number
  upper: number
  probability: number
  place(): string
}

export function histogramOf(bins: readonly CheckedBin[], tailScale: number | undefined): Piecewise {
  const sorted = bins.toSorted((a, b) => (a.lower < b.lower ? -1 : Number(a.lower > b.lower)))
  sorted.forEach(({ lower, upper, probability, place }, k) => {
    if (probability < 0) throw new InputError(place(), 'the probability is negative', 'Correct it')
    if (lower >= upper || (lower === -Infinity && upper === Infinity))
      throw new InputError(place(), `a bin cannot run from ${lower} to ${upper}`, 'Correct its bounds')
    if (k > 0 && lower < sorted[k - 1].upper)
      throw new InputError(
        place(),
        `the bin from ${lower} to ${upper} overlaps another`,
        'Correct or remove one',
      )
  })
  const total = sorted.reduce((sum, { probability }) => sum + probability, 0)
  const sum = `the probabilities sum to ${Number((100 * total).toPrecision(9))}%`
  if (Math.abs(total - 1) > SLIGHT_EXCESS + ROUNDING)
    throw new InputError(bins[0].place(), sum, 'Correct them, or add the bins that are lacking')
  const widths = sorted.map(({ lower, upper }) => upper - lower).filter(Number.isFinite)
  const scaleOf = (bound: number, nearest: number | undefined): number => {
    const scale = Number.isFinite(bound) ? 0 : (tailScale ?? nearest)
    if (scale !== undefined) return scale
    throw new InputError(bins[0].place(), 'has only open bins', 'Add a closed one, with probability 0')
  }
  const points: number[] = []
  const cumulative: number[] = []
  let below = 0
  for (const { lower, upper, probability } of sorted) {
    if (lower > (points.at(-1) ?? -Infinity)) {
      points.push(lower)
      cumulative.push(below / total)
    }
    below += probability
    if (upper === Infinity) break
    points.push(upper)
    cumulative.push(below / total)
  }
  const lowScale = scaleOf(sorted[0].lower, widths[0])
  const result = new Piecewise(
    points,
    cumulative,
    lowScale,
    scaleOf(sorted[sorted.length - 1].upper, widths.at(-1)),
  )
  if (Math.abs(total - 1) > ROUNDING) result.warnings = [`Rescaled, since ${sum}.`]
  return result
}

/** Uniform within each bin, and exponential in an open one. */
export function fromHistogram(bins: readonly Bin[], options: HistogramOptions = {}): Distribution {
  const { tailScale } = checkKeys(options, ['tailScale'], 'options')
  const checked = checkItems(bins, 'bins', 1, 1e6).map((bin, k): CheckedBin => {
    const place = `bins[${k}]`
    const given = checkKeys(bin, ['lower', 'upper', 'probability'], place, 'key')
    const bound = (key: string, open: number): number =>
      isMissing(given[key]) || given[key] === open ? open : check(anyNumber, given[key], `${place}.${key}`)
    return {
      lower: bound('lower', -Infinity),
      upper: bound('upper', Infinity),
      probability: check(realNumber({ min: 0 }), given.probability, `${place}.probability`),
      place: () => place,
    }
  })
  return histogramOf(checked, tailScale === undefined ? undefined : check(positive, tailScale, 'tailScale'))
}
