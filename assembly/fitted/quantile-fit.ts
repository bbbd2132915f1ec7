import { Columns } from '../math/columns'
import { both, choose, isBelow, mul } from '../math/simd'
import { Vector, addScaled, copy, dot, scale, sum } from '../math/vector'
import { Basis } from './basis'

/** A fixed number in (0, 1) for each row, with no pattern that data could share. */
function jitter(t: i32, salt: u32): f64 {
  let x = (u32(t) + salt) * 0x9e3779b1
  x = (x ^ (x >> 16)) * 0x21f0aaad
  x = (x ^ (x >> 15)) * 0x735a2d97
  return (f64(x ^ (x >> 15)) + 0.5) / 4294967296
}

/**
 * Least pinball loss, exactly, by the simplex method of Barrodale and Roberts (1974). The costs
 * and the errors that steer it are jittered, so that there is one best vertex and no cycling;
 * the fit returned passes through that vertex's true rows.
 */
export class QuantileFit {
  private readonly scratch: Columns = new Columns()
  private n: i32 = 0

  /** Uses up the basis as its tableau. `errors` start as those of any fit, and end as the best's. */
  solve(errors: Vector, basis: Basis, costs: Vector, tau: f64, n: i32): void {
    this.n = n
    const scratch = this.scratch.reserve(7, n)
    const tableau = basis.columns
    const steering = scratch.at(0)
    const slopes = scratch.at(1)
    // 0 for the rows that the fit passes through, one for each column of the tableau.
    const looseCosts = scratch.at(2)
    const anchors = scratch.at(3)
    const size = sqrt(dot(errors, errors, n) / f64(n))
    for (let t = 0; t < n; t++) {
      costs[t] = costs[t] * (1 + 1e-6 * jitter(t, 1))
      steering[t] = errors[t] + 1e-9 * size * jitter(t, 1000003)
    }
    copy(looseCosts, costs, n)
    for (let round = 0; size > 0 && round < 50 * basis.size + 100; round++) {
      for (let t = 0; t < n; t += 2) {
        slopes.setPair(
          t,
          mul(looseCosts.pair(t), choose(isBelow(steering.pair(t), both(0)), both(tau - 1), both(tau))),
        )
      }
      // The first rounds anchor each column in turn; later ones free the anchor that gains most.
      let k = round
      let gain: f64 = 1e-11 * sum(costs, n)
      let pull = round < basis.size ? dot(slopes, tableau.at(k), n) : 0
      if (round < basis.size) gain = abs(pull)
      for (let c = 0; round >= basis.size && c < basis.size; c++) {
        const own = dot(slopes, tableau.at(c), n)
        const net = abs(own) - costs[i32(anchors[c])] * (own > 0 ? 1 - tau : tau)
        if (!(net > gain)) continue
        k = c
        gain = net
        pull = own
      }
      if (k >= basis.size) return
      const column = tableau.at(k)
      const t = this.lineSearch(column, pull < 0 ? -1 : 1, gain)
      if (t < 0) return
      if (round >= basis.size) looseCosts[i32(anchors[k])] = costs[i32(anchors[k])]
      anchors[k] = t
      looseCosts[t] = 0
      scale(column, column, 1 / column[t], n)
      column[t] = 1
      for (let c = 0; c < basis.size; c++) if (c != k) addScaled(tableau.at(c), column, -tableau.at(c)[t], n)
      addScaled(steering, column, -steering[t], n)
      addScaled(errors, column, -errors[t], n)
    }
  }

  /** The row at which moving along a column stops gaining: a weighted quantile, found by selection. */
  private lineSearch(column: Vector, direction: f64, gain: f64): i32 {
    const scratch = this.scratch
    const distances = scratch.at(4)
    const losses = scratch.at(5)
    const rows = scratch.at(6)
    let end = 0
    for (let t = 0; t < this.n; t++) {
      const error = scratch.at(0)[t]
      const speed = direction * column[t]
      if (!(scratch.at(2)[t] > 0 && abs(speed) > 1e-9 && speed > 0 == error >= 0)) continue
      distances[end] = error / speed
      losses[end] = scratch.at(2)[t] * abs(speed)
      rows[end++] = t
    }
    if (end == 0) return -1
    let start = 0
    while (end - start > 1) {
      this.swap((start + end) >> 1, end - 1)
      let split = start
      let nearer: f64 = 0
      for (let i = start; i < end - 1; i++) {
        if (!(distances[i] < distances[end - 1])) continue
        nearer += losses[i]
        this.swap(i, split++)
      }
      this.swap(split, end - 1)
      if (split > start && nearer >= gain) end = split
      else if (nearer + losses[split] >= gain || split == end - 1) return i32(rows[split])
      else {
        gain -= nearer + losses[split]
        start = split + 1
      }
    }
    return i32(rows[start])
  }

  private swap(i: i32, j: i32): void {
    for (let k = 4; k < 7; k++) this.scratch.at(k).swap(i, j)
  }
}
