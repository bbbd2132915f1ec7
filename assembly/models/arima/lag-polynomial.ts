import { Pair, both, first, mul, mulAdd, second, sub } from '../../math/simd'
import { Lanes, pairOf } from './lanes'

/** The sign and size of each partial autocorrelation is the sine of an angle, so no root is inside the circle. */
function fromAngles(out: Lanes, angles: Lanes, order: i32): void {
  for (let k = 0; k < order; k++) {
    const partial = pairOf(Math.sin(first(angles[k])), Math.sin(second(angles[k])))
    for (let i = 1, j = k; i <= j; i++, j--) {
      const low = out[i]
      const high = out[j]
      out[i] = sub(low, mul(partial, high))
      out[j] = sub(high, mul(partial, low))
    }
    out[k + 1] = sub(both(0), partial)
  }
  out[0] = both(1)
}

/** 1 + c₁B + c₂B² + …, the product of an ordinary and a seasonal factor. */
export class LagPolynomial {
  readonly degree: i32
  readonly coefficients: Lanes
  private readonly ordinary: Lanes
  private readonly seasonal: Lanes

  constructor(
    private readonly order: i32,
    private readonly seasonalOrder: i32,
    private readonly season: i32,
  ) {
    const degree = order + seasonalOrder * season
    this.degree = degree
    this.coefficients = Lanes.zeros(degree + 1)
    this.ordinary = Lanes.zeros(order + 1)
    this.seasonal = Lanes.zeros(seasonalOrder + 1)
  }

  /** Returns the angles that are left. */
  take(angles: Lanes): Lanes {
    const product = this.coefficients
    fromAngles(this.ordinary, angles, this.order)
    fromAngles(this.seasonal, angles.from(this.order), this.seasonalOrder)
    product.clear(this.degree + 1)
    for (let j = 0; j <= this.seasonalOrder; j++) {
      const block = product.from(j * this.season)
      for (let i = 0; i <= this.order; i++) block[i] = mulAdd(this.ordinary[i], this.seasonal[j], block[i])
    }
    return angles.from(this.order + this.seasonalOrder)
  }

  /** The x[0] that makes Σ c[lag] x[−lag] zero. Only the lags that the factors reach are visited. */
  @inline continuation(x: Lanes): Pair {
    const coefficients = this.coefficients
    let total = both(0)
    let lag = 1
    for (let last = this.order; last <= this.degree; last += this.season) {
      for (lag = max(lag, last - this.order); lag <= last; lag++) {
        total = sub(total, mul(coefficients[lag], x[-lag]))
      }
    }
    return total
  }
}
