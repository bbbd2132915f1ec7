const SPANS = [0.05, 0.2, 0.5]
const [FINE, MIDDLE, COARSE] = SPANS

interface Smooth {
  fitted: Float64Array
  /** The size of each leave-one-out residual. */
  errors: Float64Array
}

/** A line through the neighbours of each point; the window stops sliding at the ends. */
function runningLines(y: Float64Array, span: number): Smooth {
  const n = y.length
  const reach = Math.max(2, Math.floor(0.5 * span * n + 0.5))
  const width = Math.min(2 * reach + 1, n)
  const spread = (width * (width * width - 1)) / 12
  const [sums, moments] = [new Float64Array(n + 1), new Float64Array(n + 1)]
  y.forEach((value, t) => {
    sums[t + 1] = sums[t] + value
    moments[t + 1] = moments[t] + t * value
  })
  const errors = new Float64Array(n)
  const fitted = y.map((value, t) => {
    const start = Math.min(Math.max(t - reach, 0), n - width)
    const centre = start + (width - 1) / 2
    const total = sums[start + width] - sums[start]
    const slope = (moments[start + width] - moments[start] - centre * total) / spread
    const line = total / width + slope * (t - centre)
    errors[t] = Math.abs(value - line) / (1 - 1 / width - (t - centre) ** 2 / spread)
    return line
  })
  return { fitted, errors }
}

/** Friedman's (1984) smoother, for three or more evenly spaced values: the span is cross-validated locally. */
export function superSmooth(y: Float64Array): Float64Array {
  const smooths = SPANS.map((span) => runningLines(y, span))
  const errors = smooths.map((smooth) => runningLines(smooth.errors, MIDDLE).fitted)
  const bestSpans = y.map(
    (_, t) => SPANS[errors.reduce((best, own, k) => (own[t] < errors[best][t] ? k : best), 0)],
  )
  const [fine, middle, coarse] = smooths.map(({ fitted }) => fitted)
  const blended = runningLines(bestSpans, MIDDLE).fitted.map((span, t) => {
    const [other, otherSpan] = span >= MIDDLE ? [coarse, COARSE] : [fine, FINE]
    const share = Math.min(1, (span - MIDDLE) / (otherSpan - MIDDLE))
    return middle[t] + share * (other[t] - middle[t])
  })
  return runningLines(blended, FINE).fitted
}
