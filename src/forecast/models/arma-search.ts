import type { ModelKernels } from '../../engine/reference/models/index.js'
import { armaFitter, coefficientCount, type Arma, type ArmaOrder } from './arma.js'

const LARGEST_ORDER = 5
const LARGEST_SEASONAL_ORDER = 2
/** The cost of a likelihood grows with the square of the longest lag. */
const LONGEST_SEASONAL_LAG = 350
const MOST_MODELS = 94
/** Changes to an AR and an MA order, in the order tried. */
const MOVES = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, -1],
  [-1, 1],
  [1, -1],
  [1, 1],
]

export interface ArmaSearch {
  /** The winner's. */
  readonly order: ArmaOrder
  /** Where the optimiser stopped, for each usable order that was tried. */
  readonly points: ReadonlyMap<string, Float64Array>
}

interface SearchSettings {
  readonly season: number
  readonly allowsMean: boolean
  /** Of the series before it was differenced. */
  readonly length: number
  /** A search on an earlier stretch, whose winner replaces the usual starting models. */
  readonly earlier?: ArmaSearch
}

function keyOf({ p, q, seasonalP, seasonalQ, hasMean }: ArmaOrder): string {
  return `${p} ${q} ${seasonalP} ${seasonalQ} ${hasMean}`
}

function neighboursOf(order: ArmaOrder): ArmaOrder[] {
  return [
    ...MOVES.map(([ar, ma]) => ({
      ...order,
      seasonalP: order.seasonalP + ar,
      seasonalQ: order.seasonalQ + ma,
    })),
    ...MOVES.map(([ar, ma]) => ({ ...order, p: order.p + ar, q: order.q + ma })),
    { ...order, hasMean: !order.hasMean },
  ]
}

/** AICc; or AIC on three values or fewer, where the correction is undefined for every model with a mean. */
function criterionOf(fit: Arma, n: number): number {
  const count = coefficientCount(fit.order) + 1
  const aic = 2 * count - 2 * fit.logLikelihood
  if (!fit.hasDistantRoots || !Number.isFinite(aic)) return Infinity
  if (n <= 3) return count <= 2 ? aic : Infinity
  return n > count + 1 ? aic + (2 * count * (count + 1)) / (n - count - 1) : Infinity
}

/** The stepwise search of Hyndman and Khandakar (2008), on a stationary series that is not constant. */
export function searchArma(
  kernels: ModelKernels,
  series: Float64Array,
  { season, allowsMean, length, earlier }: SearchSettings,
): ArmaSearch & Pick<Arma, 'forecast'> {
  const fit = armaFitter(kernels, series, season)
  const seasonalLimit =
    season === 1
      ? 0
      : Math.floor(Math.min(LARGEST_SEASONAL_ORDER, length / 3 / season, LONGEST_SEASONAL_LAG / season))
  const limit = Math.floor(Math.min(LARGEST_ORDER, length / 3, seasonalLimit > 0 ? season - 1 : Infinity))
  const isAllowed = ({ p, q, seasonalP, seasonalQ, hasMean }: ArmaOrder): boolean =>
    Math.min(p, q, seasonalP, seasonalQ) >= 0 &&
    Math.max(p, q) <= limit &&
    Math.max(seasonalP, seasonalQ) <= seasonalLimit &&
    (allowsMean || !hasMean)
  const clipped = (p: number, q: number, seasonalP: number, seasonalQ: number): ArmaOrder => ({
    p: Math.min(p, limit),
    q: Math.min(q, limit),
    seasonalP: Math.min(seasonalP, seasonalLimit),
    seasonalQ: Math.min(seasonalQ, seasonalLimit),
    hasMean: allowsMean,
  })

  let best = fit(clipped(0, 0, 0, 0))
  let least = criterionOf(best, series.length)
  const tried = new Set([keyOf(best.order)])
  const points = new Map<string, Float64Array>()
  const improves = (order: ArmaOrder): boolean => {
    const key = keyOf(order)
    if (!isAllowed(order) || tried.has(key) || tried.size >= MOST_MODELS) return false
    tried.add(key)
    const candidate = fit(order, earlier?.points.get(key))
    const criterion = criterionOf(candidate, series.length)
    if (criterion < Infinity) points.set(key, candidate.point)
    if (!(criterion < least)) return false
    best = candidate
    least = criterion
    return true
  }

  if (earlier === undefined || !improves(earlier.order)) {
    improves(length < 10 ? clipped(1, 1, 0, 0) : clipped(2, 2, 1, 1))
    improves(clipped(1, 0, 1, 0))
    improves(clipped(0, 1, 0, 1))
    improves({ ...clipped(0, 0, 0, 0), hasMean: false })
  }
  // As in R, the search goes on with a mean even if white noise did best without one.
  let centre = coefficientCount(best.order) === 0 ? clipped(0, 0, 0, 0) : best.order
  while (neighboursOf(centre).some(improves)) centre = best.order
  return { order: best.order, points, forecast: best.forecast }
}
