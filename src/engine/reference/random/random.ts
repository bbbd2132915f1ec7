import { portableExp, portableLog } from '../math/portable.js'
import { LAYERS, TAIL, density, layerEdges } from './ziggurat.js'

const GOLDEN_GAMMA = 0x9e3779b97f4a7c15n
const TWO_TO_MINUS_52 = Number.EPSILON

/** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
function mix(value: bigint): bigint {
  let x = BigInt.asUintN(64, value)
  x = BigInt.asUintN(64, (x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n)
  x = BigInt.asUintN(64, (x ^ (x >> 27n)) * 0x94d049bb133111ebn)
  return x ^ (x >> 31n)
}

/** 1 if adding two unsigned 32-bit halves overflows. */
function carry(a: number, b: number): number {
  return (a >>> 0) + (b >>> 0) > 0xffffffff ? 1 : 0
}

/** xoshiro256++ (Blackman and Vigna 2021) on 32-bit halves, with a stream for each (seed, draw, repeat). */
export class Random {
  private readonly high = new Int32Array(4)
  private readonly low = new Int32Array(4)
  /** The last 64 bits drawn: high half, then low. */
  private readonly bits = new Int32Array(2)
  private readonly edges = layerEdges()
  private readonly heights = this.edges.map(density)

  constructor(private readonly seed: number) {}

  /** Repeat -1 is the stream of the draw's parameters. */
  select(draw: number, repeat: number): void {
    const key = mix(mix(mix(BigInt(this.seed) + GOLDEN_GAMMA) + BigInt(draw)) + BigInt(repeat + 1))
    for (let i = 0; i < 4; i++) {
      const word = mix(key + BigInt(i + 1) * GOLDEN_GAMMA)
      this.high[i] = Number(word >> 32n)
      this.low[i] = Number(word & 0xffffffffn)
    }
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    this.next()
    return ((this.bits[0] >>> 0) * 0x100000 + (this.bits[1] >>> 12) + 0.5) * TWO_TO_MINUS_52
  }

  /** The ziggurat. The layer and the position come from separate bits (Doornik 2005). */
  normal(): number {
    const { edges, heights, bits } = this
    for (;;) {
      this.next()
      const layer = bits[1] & (LAYERS - 1)
      const x = (bits[0] * 0x200000 + (bits[1] >>> 11)) * TWO_TO_MINUS_52 * edges[layer]
      if (Math.abs(x) < edges[layer + 1]) return x
      if (layer === 0) return Math.sign(x) * this.tail()
      if (heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < density(x)) return x
    }
  }

  studentT(degreesOfFreedom: number): number {
    return this.normal() / Math.sqrt(this.gamma(degreesOfFreedom / 2) / (degreesOfFreedom / 2))
  }

  private next(): void {
    const { high, low, bits } = this
    // bits = rotl(s0 + s3, 23) + s0
    const sumLow = (low[0] + low[3]) | 0
    const sumHigh = (high[0] + high[3] + carry(low[0], low[3])) | 0
    const turnedLow = (sumLow << 23) | (sumHigh >>> 9)
    bits[0] = ((sumHigh << 23) | (sumLow >>> 9)) + high[0] + carry(turnedLow, low[0])
    bits[1] = turnedLow + low[0]
    // shifted = s1 << 17
    const shiftedHigh = (high[1] << 17) | (low[1] >>> 15)
    const shiftedLow = low[1] << 17
    this.xorInto(2, 0)
    this.xorInto(3, 1)
    this.xorInto(1, 2)
    this.xorInto(0, 3)
    high[2] ^= shiftedHigh
    low[2] ^= shiftedLow
    // s3 = rotl(s3, 45)
    const lastHigh = high[3]
    high[3] = (low[3] << 13) | (lastHigh >>> 19)
    low[3] = (lastHigh << 13) | (low[3] >>> 19)
  }

  private xorInto(target: number, source: number): void {
    this.high[target] ^= this.high[source]
    this.low[target] ^= this.low[source]
  }

  /** Marsaglia (1964). */
  private tail(): number {
    for (;;) {
      const excess = -portableLog(this.uniform()) / TAIL
      if (-2 * portableLog(this.uniform()) > excess * excess) return TAIL + excess
    }
  }

  /** Marsaglia and Tsang (2000). */
  private gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * portableExp(portableLog(this.uniform()) / shape)
    const d = shape - 1 / 3
    const c = 1 / Math.sqrt(9 * d)
    for (;;) {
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
