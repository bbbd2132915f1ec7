import { add, both, div, mul, mulAdd, square, sub } from '../../math/simd'
import { LagPolynomial } from './lag-polynomial'
import { Lanes } from './lanes'

/** The autocovariances of an ARMA process with innovations of variance 1. */
export class ArmaCovariance {
  private readonly ofAutoregression: Lanes
  /** The autoregressions of each order up to the model's, one after the other. */
  private readonly triangle: Lanes

  constructor(
    private readonly ar: LagPolynomial,
    private readonly ma: LagPolynomial,
    private readonly lastLag: i32,
  ) {
    this.ofAutoregression = Lanes.zeros(lastLag + ma.degree + 1)
    this.triangle = Lanes.zeros(((ar.degree + 1) * (ar.degree + 2)) >> 1)
  }

  /** Lags 1 to `lastLag` follow the variance. */
  writeTo(out: Lanes): void {
    const pure = this.ofAutoregression
    const theta = this.ma.coefficients
    const q = this.ma.degree
    this.solveAutoregression()
    out.clear(this.lastLag + 1)
    for (let gap = 0; gap <= q; gap++) {
      let weight = both(0)
      for (let i = gap; i <= q; i++) weight = mulAdd(theta[i], theta[i - gap], weight)
      if (!v128.any_true(weight)) continue
      if (gap == 0) weight = mul(weight, both(0.5))
      for (let lag = 0; lag <= this.lastLag; lag++) {
        out[lag] = mulAdd(weight, add(pure[lag + gap], pure[abs(lag - gap)]), out[lag])
      }
    }
  }

  @inline private ofOrder(order: i32): Lanes {
    return this.triangle.from((order * (order + 1)) >> 1)
  }

  /** Durbin-Levinson backwards, then the last Yule-Walker equation of each order. */
  private solveAutoregression(): void {
    const pure = this.ofAutoregression
    const p = this.ar.degree
    for (let i = 1; i <= p; i++) this.ofOrder(p)[i] = this.ar.coefficients[i]
    let variance = both(1)
    for (let order = p; order > 0; order--) {
      const upper = this.ofOrder(order)
      const lower = this.ofOrder(order - 1)
      const last = upper[order]
      const growth = div(both(1), sub(both(1), square(last)))
      for (let i = 1; i < order; i++) lower[i] = mul(sub(upper[i], mul(last, upper[order - i])), growth)
      variance = mul(variance, growth)
    }
    pure[0] = variance
    for (let lag = 1; lag <= p; lag++) {
      const row = this.ofOrder(lag)
      let total = both(0)
      for (let i = 1; i <= lag; i++) total = sub(total, mul(row[i], pure[lag - i]))
      pure[lag] = total
    }
    for (let lag = p + 1; lag <= this.lastLag + this.ma.degree; lag++) {
      pure[lag] = this.ar.continuation(pure.from(lag))
    }
  }
}
