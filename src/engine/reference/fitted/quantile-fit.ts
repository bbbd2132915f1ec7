import { addScaled, dot, sum } from '../math/vector.js'
import type { Basis } from './basis.js'

/** A fixed number in (0, 1) for each row, with no pattern that data could share. */
function jitter(t: number, salt: number): number {
  let x = Math.imul(t + salt, 0x9e3779b1)
  x = Math.imul(x ^ (x >>> 16), 0x21f0aaad)
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97)
  return (((x ^ (x >>> 15)) >>> 0) + 0.5) / 2 ** 32
}

/**
 * The errors of the fit with the least pinball loss, by the simplex method of Barrodale and Roberts
 * (1974). The costs and the errors that steer it are jittered, so that there is one best vertex.
 */
export function fitQuantile(basis: Basis, rowCosts: Float64Array, tau: number): Float64Array {
  const n = rowCosts.length
  const errors = basis.errors.slice()
  const tableau = basis.columns.map((column) => column.slice())
  const size = Math.sqrt(dot(errors, errors, n) / n)
  const costs = rowCosts.map((cost, t) => cost * (1 + 1e-6 * jitter(t, 1)))
  const steering = errors.map((error, t) => error + 1e-9 * size * jitter(t, 1000003))
  /** The row that the fit passes through, for each column. */
  const anchors: number[] = []
  for (let round = 0; size > 0 && round < 50 * tableau.length + 100; round++) {
    const slopes = costs.map((cost, t) =>
      anchors.includes(t) ? 0 : cost * (steering[t] < 0 ? tau - 1 : tau),
    )
    const pulls = tableau.map((column) => dot(slopes, column, n))
    const gains = pulls.map(
      (pull, c) => Math.abs(pull) - (c < anchors.length ? costs[anchors[c]] * (pull > 0 ? 1 - tau : tau) : 0),
    )
    // The first rounds anchor each column in turn; later ones free the anchor that gains most.
    const k = round < tableau.length ? round : gains.indexOf(Math.max(...gains))
    if (round >= tableau.length && !(gains[k] > 1e-11 * sum(costs, n))) break
    const column = tableau[k]
    const speed = (t: number): number => (pulls[k] < 0 ? -column[t] : column[t])
    const ahead = [...costs.keys()]
      .filter((t) => slopes[t] !== 0 && Math.abs(column[t]) > 1e-9 && speed(t) > 0 === steering[t] >= 0)
      .sort((a, b) => steering[a] / speed(a) - steering[b] / speed(b))
    let gain = gains[k]
    const t = ahead.find((row) => (gain -= costs[row] * Math.abs(column[row])) <= 0) ?? ahead.at(-1)
    if (t === undefined) break
    anchors[k] = t
    tableau[k] = column.map((value) => value / column[t])
    for (const other of [...tableau, steering, errors])
      if (other !== tableau[k]) addScaled(other, tableau[k], -other[t])
  }
  return errors
}
