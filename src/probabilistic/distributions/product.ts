import { dot, sum } from '../../evaluate/algebra.js'
import { logSumExp, sortedDistinct, type BaseDistribution } from './distribution.js'
import { Bernoulli } from './event.js'
import { Normal } from './normal.js'
import { Piecewise } from './piecewise.js'

const CELLS = 1000
/** The share of the mass in each tail that the second, finer grid leaves to the first. */
const COARSE_TAIL = 1e-7

/** The product's own density, over a cdf tabulated on a grid. */
class Product extends Piecewise {
  constructor(
    points: number[],
    cumulative: number[],
    private readonly exactLog: (x: number) => number,
  ) {
    super(points, cumulative)
  }

  override logDensity(x: number): number {
    return this.exactLog(x)
  }
}

function evenly(low: number, high: number, cells: number): number[] {
  return Array.from({ length: cells }, (_, k) => low + ((high - low) * k) / cells)
}

/** By two-point Gauss quadrature in each cell, which never touches a jump at a cell's end. */
function tabulate(points: number[], logProduct: (x: number) => number): Product | undefined {
  const logMasses = points.slice(1).map((high, i) => {
    const half = (high - points[i]) / 2
    const offset = half / Math.sqrt(3)
    return Math.log(half) + logSumExp([logProduct(high - half - offset), logProduct(high - half + offset)])
  })
  const logTotal = logSumExp(logMasses)
  if (!Number.isFinite(logTotal)) return undefined
  const cumulative = [0]
  logMasses.forEach((logMass, i) => cumulative.push(cumulative[i] + Math.exp(logMass - logTotal)))
  const total = cumulative[logMasses.length]
  return new Product(
    points,
    cumulative.map((mass) => mass / total),
    (x) => logProduct(x) - logTotal,
  )
}

/** Timmermann (77). Undefined if no outcome has a positive density under all, or one has a point mass. */
export function multiply(
  parts: readonly BaseDistribution[],
  weights: readonly number[],
): BaseDistribution | undefined {
  if (parts.length === 1) return parts[0]
  if (parts.every((part) => part instanceof Normal)) {
    const precisions = parts.map(({ variance }, j) => weights[j] / variance)
    const precision = sum(precisions)
    return new Normal(
      dot(
        precisions,
        parts.map(({ mean }) => mean),
      ) / precision,
      precision ** -0.5,
    )
  }
  const logProduct = (x: number): number =>
    parts.reduce((total, part, j) => total + weights[j] * part.logDensity(x), 0)
  if (parts[0].isEvent) {
    const probability = 1 / (1 + Math.exp(logProduct(0) - logProduct(1)))
    return Number.isNaN(probability) ? undefined : new Bernoulli(probability)
  }
  if (parts.some(({ hasPointMass }) => hasPointMass)) return undefined
  const knots = sortedDistinct(parts.flatMap((part) => part.knots()))
  const cuts = Math.ceil(CELLS / knots.length)
  const grid = knots.flatMap((knot, i) => (i + 1 < knots.length ? evenly(knot, knots[i + 1], cuts) : [knot]))
  const rough = tabulate(sortedDistinct(grid), logProduct)
  if (rough === undefined) return undefined
  const fine = evenly(rough.invert(COARSE_TAIL), rough.invert(1 - COARSE_TAIL), CELLS)
  return tabulate(sortedDistinct([...grid, ...fine]), logProduct)
}
