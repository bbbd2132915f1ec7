import { Matrix } from '../math/matrix'
import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { Vector, addScaled, dot } from '../math/vector'
import { Plan } from '../plan'
import { Random } from '../random/random'
import { Expansion } from './expansion'

/**
 * Logistic nodes whose inner weights are drawn from U(-1, 1) (Donaldson and Kamstra 1996). The draws
 * go to the forecasters by the rank of their errors, so that the order of columns does not matter.
 */
export class Neural extends Expansion {
  private readonly nodes: i32
  private readonly random: Random
  /** For each node, one for each member and then its constant. */
  private readonly inner: Matrix
  private readonly ranking: Ranking
  private readonly draws: Vector

  constructor(plan: Plan, width: i32) {
    super(plan, width, true, false)
    this.nodes = plan.integer('nodes')
    this.random = new Random(u64(plan.number('seed')))
    this.inner = new Matrix(plan.integer('nodes'), width + 1)
    this.ranking = new Ranking(width)
    this.draws = Vector.zeros(width)
  }

  protected prepare(): void {
    const p = this.sample.p
    this.ranking.sort(this.sample.meanSquares, p)
    for (let k = 0; k < this.nodes; k++) {
      const random = this.random.select(k, 0)
      this.inner.row(k)[p] = 2 * random.uniform() - 1
      for (let r = 0; r < p; r++) this.draws[r] = 2 * random.uniform() - 1
      this.ranking.distribute(this.inner.row(k), this.draws, TIE)
    }
  }

  protected termCount(): i32 {
    return this.nodes
  }

  protected terms(out: Vector, z: Vector, _t: i32): void {
    for (let k = 0; k < this.nodes; k++) out[k] = this.output(k, z)
  }

  protected addSlopes(out: Vector, z: Vector, _t: i32, coefficients: Vector): void {
    for (let k = 0; k < this.nodes; k++) {
      const output = this.output(k, z)
      addScaled(out, this.inner.row(k), coefficients[k] * output * (1 - output), this.sample.p)
    }
  }

  private output(k: i32, z: Vector): f64 {
    const inner = this.inner.row(k)
    return 1 / (1 + Math.exp(-inner[this.sample.p] - dot(inner, z, this.sample.p)))
  }
}
