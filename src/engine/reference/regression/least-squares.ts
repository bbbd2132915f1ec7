import { sweep, zeroMatrix, type Matrix } from '../math/matrix.js'
import { PERFECT } from '../math/rounding.js'
import { dot, sum } from '../math/vector.js'
import type { Gram } from './gram.js'

/** A column with less than this share of its own left after the others is a mix of them. */
const DEPENDENT = 1e-10

/** A variable of the Gram matrix plus a multiple of the base's deviation. */
interface Column {
  variable: number
  sign: number
}

/**
 * Least squares on some of the forecasters, solved afresh each time. With the best of them as the base b,
 *
 *   actual - f_b = intercept + γ (f_b - origin) + Σ w_j (f_j - f_b),  over the other members,
 *
 * so w_b = 1 + γ - Σ w_j, and dropping γ makes the weights sum to one.
 */
export class LeastSquares {
  private readonly normal: Matrix

  constructor(
    private readonly gram: Gram,
    readonly hasIntercept: boolean,
    private readonly sumsToOne: boolean,
  ) {
    this.normal = zeroMatrix(gram.size, gram.size)
  }

  /** The members' weights, then the intercept. Of equally good fits, the nearest to equal weights. */
  solve(members: readonly number[]): Float64Array {
    const { gram } = this
    const base = members.reduce((best, j) => (gram.squaredError(j) < gram.squaredError(best) ? j : best))
    const columns: Column[] = members.filter((j) => j !== base).map((variable) => ({ variable, sign: -1 }))
    if (!this.sumsToOne) columns.unshift({ variable: gram.level, sign: 1 })
    if (this.hasIntercept) columns.unshift({ variable: gram.one, sign: 0 })
    columns.push({ variable: gram.residual, sign: -1 })
    const dependent = this.sweepIndependent(columns, base)

    /** A column's regression on the independent ones, less the column itself, as weights. */
    const express = (target: number): Float64Array => {
      const byVariable = new Map<number, number>()
      for (let c = 0; c < columns.length - 1; c++) {
        byVariable.set(
          columns[c].variable,
          c === target ? -1 : dependent.includes(c) ? 0 : this.normal[c][target],
        )
      }
      const gamma = byVariable.get(gram.level) ?? 0
      const weights = Float64Array.from([...members, gram.one], (variable) => byVariable.get(variable) ?? 0)
      weights[members.indexOf(base)] = gamma - sum(weights, members.length)
      weights[members.length] -= gamma * gram.origin
      return weights
    }
    const solution = express(columns.length - 1)
    solution[members.indexOf(base)] += 1
    approachEqualWeights(solution, dependent.map(express))
    return solution
  }

  /** Sweeps the normal equations, the least explained column first. Returns the columns left over. */
  private sweepIndependent(columns: Column[], base: number): number[] {
    const { gram, normal } = this
    const n = columns.length
    const baseSquare = gram.at(base, base)
    columns.forEach(({ variable: v, sign: s }, a) => {
      for (let b = 0; b <= a; b++) {
        const { variable: w, sign: t } = columns[b]
        normal[a][b] = normal[b][a] =
          gram.at(v, w) + s * gram.at(base, w) + t * gram.at(v, base) + s * t * baseSquare
      }
    })
    const sizes = columns.map(({ variable, sign }) => gram.at(variable, variable) + sign * sign * baseSquare)
    const unexplained = (c: number): number => (sizes[c] > PERFECT ? normal[c][c] / sizes[c] : 0)
    const waiting = columns.map((_, c) => c).slice(Number(this.hasIntercept), -1)
    if (this.hasIntercept) sweep(normal, n, 0)
    while (waiting.length > 0) {
      const next = waiting.reduce((best, c) => (unexplained(c) > unexplained(best) ? c : best))
      if (!(unexplained(next) > DEPENDENT)) break
      sweep(normal, n, next)
      waiting.splice(waiting.indexOf(next), 1)
    }
    return waiting
  }
}

/** Gram-Schmidt on the directions in which the weights move without changing the fit. */
function approachEqualWeights(solution: Float64Array, directions: Float64Array[]): void {
  const n = solution.length - 1
  const subtract = (from: Float64Array, direction: Float64Array, product: number): void => {
    const amount = product / dot(direction, direction, n)
    for (let i = 0; i <= n; i++) from[i] -= amount * direction[i]
  }
  directions.forEach((direction, d) => {
    for (const earlier of directions.slice(0, d)) subtract(direction, earlier, dot(direction, earlier, n))
    subtract(solution, direction, dot(direction, solution, n) - sum(direction, n) / n)
  })
}
