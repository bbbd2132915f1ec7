import { dot, normalise, weightedDot } from '../../math/vector.js'

/** A local constant or line through the `span` nearest values, with tricube weights. */
export function loessAt(y: Float64Array, span: number, isLinear: boolean, at: number): number {
  const left = Math.max(0, Math.min(at - (span >> 1), y.length - span))
  const near = y.subarray(left, left + span)
  const count = near.length
  const reach = Math.max(at - left, left + count - 1 - at) + ((span - count) >> 1)
  const offsets = near.map((_, i) => left + i - at)
  const weights = offsets.map((offset) => (1 - Math.abs(offset / reach) ** 3) ** 3)
  normalise(weights, count)
  const mean = dot(weights, near, count)
  const centre = dot(weights, offsets, count)
  const centred = offsets.map((offset) => offset - centre)
  const variance = weightedDot(weights, centred, centred)
  if (!isLinear || variance < 1e-9) return mean
  return mean - (centre * weightedDot(weights, centred, near)) / variance
}

/** Loess at every tenth of a span, joined by straight lines. */
export function loess(y: Float64Array, span: number, isLinear: boolean): Float64Array {
  const jump = Math.ceil(span / 10)
  const out = new Float64Array(y.length)
  out[0] = loessAt(y, span, isLinear, 0)
  for (let from = 0; from < y.length - 1; from += jump) {
    const to = Math.min(from + jump, y.length - 1)
    out[to] = loessAt(y, span, isLinear, to)
    for (let i = from + 1; i < to; i++)
      out[i] = out[from] + ((out[to] - out[from]) * (i - from)) / (to - from)
  }
  return out
}
