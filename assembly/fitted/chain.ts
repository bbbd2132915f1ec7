import { Columns } from '../math/columns'
import { Matrix } from '../math/matrix'
import { Vector, addScaled, fill, scale, sum } from '../math/vector'

/** The transitions that each regime is credited with before any is seen. */
const PRIOR_STAYS: f64 = 4.5
const PRIOR_LEAVES: f64 = 0.5

/** A hidden Markov chain of regimes with normal errors. */
export class Chain {
  readonly transitions: Matrix
  readonly variances: Vector
  private readonly tallies: Matrix
  private readonly work: Vector

  constructor(readonly regimes: i32) {
    this.transitions = new Matrix(regimes, regimes)
    this.variances = Vector.zeros(regimes)
    this.tallies = new Matrix(regimes, regimes)
    this.work = Vector.zeros(regimes)
  }

  restart(): void {
    this.clearTallies()
    this.estimateTransitions()
  }

  /** Turns a row's prior chances into posterior ones, given each regime's error. */
  observe(chances: Vector, errors: Vector): void {
    const penalties = this.work
    let mildest = Infinity
    for (let s = 0; s < this.regimes; s++) {
      penalties[s] = min((errors[s] * errors[s]) / (2 * this.variances[s]), 1e100)
      mildest = min(mildest, penalties[s])
    }
    for (let s = 0; s < this.regimes; s++)
      chances[s] = (chances[s] * Math.exp(mildest - penalties[s])) / sqrt(this.variances[s])
    scale(chances, chances, 1 / sum(chances, this.regimes), this.regimes)
  }

  advance(out: Vector, chances: Vector): void {
    fill(out, 0, this.regimes)
    for (let s = 0; s < this.regimes; s++) addScaled(out, this.transitions.row(s), chances[s], this.regimes)
  }

  /** Turns filtered chances, by row, into smoothed ones, and estimates the transitions from them (Kim 1994). */
  smooth(chances: Columns, weights: Vector, n: i32): void {
    const predicted = this.work
    this.clearTallies()
    for (let t = n - 2; t >= 0; t--) {
      const now = chances.at(t)
      this.advance(predicted, now)
      for (let s = 0; s < this.regimes; s++) {
        let total: f64 = 0
        for (let next = 0; next < this.regimes; next++) {
          const joint = (now[s] * this.transitions.row(s)[next] * chances.at(t + 1)[next]) / predicted[next]
          this.tallies.row(s)[next] = this.tallies.row(s)[next] + weights[t + 1] * joint
          total += joint
        }
        now[s] = total
      }
    }
    this.estimateTransitions()
  }

  private clearTallies(): void {
    for (let s = 0; s < this.regimes; s++) {
      fill(this.tallies.row(s), PRIOR_LEAVES / f64(this.regimes - 1), this.regimes)
      this.tallies.row(s)[s] = PRIOR_STAYS
    }
  }

  private estimateTransitions(): void {
    for (let s = 0; s < this.regimes; s++) {
      scale(
        this.transitions.row(s),
        this.tallies.row(s),
        1 / sum(this.tallies.row(s), this.regimes),
        this.regimes,
      )
    }
  }
}
