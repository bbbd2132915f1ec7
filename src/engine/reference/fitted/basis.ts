import { solveSymmetric } from '../math/matrix.js'
import { PERFECT } from '../math/rounding.js'
import { addScaled, dot, plus, weightedDot } from '../math/vector.js'
import { regress, type Shape } from './regressor.js'
import type { Sample } from './sample.js'

/** A column with less than this share of its own left after the others is a mix of them. */
export const DEPENDENT = 1e-10

/** An orthonormal basis, by Gram-Schmidt, for the forecasts that weights and intercept can make. */
export class Basis {
  readonly columns: Float64Array[] = []
  /** Those of least squares. */
  readonly errors: Float64Array

  constructor(
    private readonly sample: Sample,
    private readonly shape: Shape,
  ) {
    const best = sample.best()
    const base = sample.deviations[best]
    const admit = (column: Float64Array, source: Float64Array): void => {
      const novelty = this.residualise(column)
      const own = sample.moment(novelty, novelty)
      const size = sample.moment(source, source) + sample.moment(base, base)
      if (own > DEPENDENT * size && own > PERFECT)
        this.columns.push(sample.column((t) => novelty[t] / Math.sqrt(own)))
    }
    if (shape.intercept) this.columns.push(sample.column(() => 1))
    if (shape.constraint !== 'sum') {
      const level = shape.intercept ? sample.centredLevels(base).values : plus(sample.centres, base)
      admit(level, level)
    }
    sample.deviations.forEach((own, m) => m !== best && admit(plus(own, base, -1), own))
    this.errors = this.residualise(sample.errors[best])
  }

  residualise(x: Float64Array): Float64Array {
    const rest = x.slice()
    for (const column of this.columns) addScaled(rest, column, -this.sample.moment(rest, column))
    return rest
  }

  /** The weights and intercept that best account for the actual less `unexplained`. */
  express(unexplained: Float64Array): Float64Array {
    const { sample } = this
    return regress(sample, sample.deviations, plus(sample.residuals, unexplained, -1), this.shape)
  }

  /** Q (QᵀCQ)⁻¹ Qᵀ pull, for curvatures C. Zero if they leave the basis singular. */
  weightedStep(curvatures: Float64Array, pull: Float64Array): Float64Array {
    const { columns, sample } = this
    const normal = columns.map((a) => columns.map((b) => weightedDot(curvatures, a, b)))
    const move = new Float64Array(sample.n)
    solveSymmetric(
      normal,
      columns.map((a) => dot(a, pull, sample.n)),
      1e-15,
    )?.forEach((amount, a) => addScaled(move, columns[a], amount))
    return move
  }
}
