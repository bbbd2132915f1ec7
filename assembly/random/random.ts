import { portableExp, portableLog } from '../math/portable'
import { Vector } from '../math/vector'
import { EDGES, HEIGHTS, LAYERS, TAIL, density, prepareLayers } from './ziggurat'

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15
const TWO_TO_MINUS_52: f64 = 2.220446049250313e-16

/** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
function mix(x: u64): u64 {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb
  return x ^ (x >> 31)
}

/** xoshiro256++ (Blackman and Vigna 2021), with a stream for each (seed, draw, repeat). */
export class Random {
  private s0: u64 = 0
  private s1: u64 = 0
  private s2: u64 = 0
  private s3: u64 = 0
  private readonly one: Vector = Vector.zeros(1)

  constructor(private readonly seed: u64) {
    prepareLayers()
  }

  /** Repeat -1 is the stream of the draw's parameters. */
  select(draw: i64, repeat: i64): Random {
    const key = mix(mix(mix(this.seed + GOLDEN_GAMMA) + u64(draw)) + u64(repeat + 1))
    this.s0 = mix(key + GOLDEN_GAMMA)
    this.s1 = mix(key + 2 * GOLDEN_GAMMA)
    this.s2 = mix(key + 3 * GOLDEN_GAMMA)
    this.s3 = mix(key + 4 * GOLDEN_GAMMA)
    return this
  }

  /** Strictly between 0 and 1. */
  uniform(): f64 {
    return (f64(i64(this.next() >> 12)) + 0.5) * TWO_TO_MINUS_52
  }

  normal(): f64 {
    this.fillNormal(this.one, 1)
    return this.one[0]
  }

  /** Standard normals by the ziggurat. The layer and the position come from separate bits (Doornik 2005). */
  fillNormal(out: Vector, n: i32): void {
    for (let i = 0; i < n;) {
      // The state lives in registers until a point falls outside its layer's core, 1 time in 230.
      let s0 = this.s0
      let s1 = this.s1
      let s2 = this.s2
      let s3 = this.s3
      let layer = 0
      for (; i < n; i++) {
        const bits = rotl(s0 + s3, 23) + s0
        const shifted = s1 << 17
        s2 ^= s0
        s3 ^= s1
        s1 ^= s2
        s0 ^= s3
        s2 ^= shifted
        s3 = rotl(s3, 45)
        layer = i32(bits) & (LAYERS - 1)
        const x = f64(i64(bits) >> 11) * TWO_TO_MINUS_52 * EDGES[layer]
        out[i] = x
        if (!(abs(x) < EDGES[layer + 1])) break
      }
      this.s0 = s0
      this.s1 = s1
      this.s2 = s2
      this.s3 = s3
      if (i == n) return
      if (layer == 0) out[i] = copysign(this.tail(), out[i])
      if (layer == 0 || this.isUnderCurve(layer, out[i])) i++
    }
  }

  studentT(degreesOfFreedom: f64): f64 {
    const z = this.normal()
    return z / sqrt(this.gamma(degreesOfFreedom / 2) / (degreesOfFreedom / 2))
  }

  private next(): u64 {
    const bits = rotl(this.s0 + this.s3, 23) + this.s0
    const shifted = this.s1 << 17
    this.s2 ^= this.s0
    this.s3 ^= this.s1
    this.s1 ^= this.s2
    this.s0 ^= this.s3
    this.s2 ^= shifted
    this.s3 = rotl(this.s3, 45)
    return bits
  }

  private isUnderCurve(layer: i32, x: f64): bool {
    return HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < density(x)
  }

  /** Marsaglia (1964). */
  private tail(): f64 {
    while (true) {
      const excess = -portableLog(this.uniform()) / TAIL
      if (-2 * portableLog(this.uniform()) > excess * excess) return TAIL + excess
    }
  }

  /** Marsaglia and Tsang (2000). */
  private gamma(shape: f64): f64 {
    if (shape < 1) return this.gamma(shape + 1) * portableExp(portableLog(this.uniform()) / shape)
    const d = shape - 1.0 / 3
    const c = 1 / sqrt(9 * d)
    while (true) {
      const z = this.normal()
      const w = 1 + c * z
      if (w <= 0) continue
      const v = w * w * w
      const u = this.uniform()
      if (u < 1 - 0.0331 * z * z * z * z || portableLog(u) < 0.5 * z * z + d * (1 - v + portableLog(v)))
        return d * v
    }
  }
}
