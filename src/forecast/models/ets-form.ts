import type { ModelKernels } from '../../engine/reference/models/index.js'
import { meanOf } from './ar.js'
import { adjustSeason, fitLine } from './classical.js'

/** In the notation of Hyndman and others (2008): none, additive, additive damped, multiplicative. */
export interface EtsForm {
  error: 'A' | 'M'
  trend: 'N' | 'A' | 'Ad'
  season: 'N' | 'A' | 'M'
}

export interface EtsFit {
  form: EtsForm
  alpha: number
  beta: number
  gamma: number
  phi: number
  /** Infinite if the form is not defined on the series, or has too many parameters for it. */
  aicc: number
  /** As the kernel takes them, in the units of `ScaledSeries`. */
  parameters: Float64Array
  forecast(horizon: number): Float64Array
}

/** A series divided by `unit`, so that its squares stay within range. */
interface ScaledSeries {
  values: Float64Array
  unit: number
}

const MARGIN = 1e-4
/** Below this mean square a fit is exact, and rounding must not choose among exact fits. */
const EXACT = 1e-26

export function scaleSeries(
  series: Float64Array,
  unit: number = meanOf(series.map(Math.abs)) || 1,
): ScaledSeries {
  return { values: series.map((value) => value / unit), unit }
}

export function nameOfForm({ error, trend, season }: EtsForm): string {
  return `ETS(${error},${trend},${season})`
}

/** The variance included. */
export function parameterCount({ trend, season }: EtsForm, period: number): number {
  return 3 + { N: 0, A: 2, Ad: 3 }[trend] + (season === 'N' ? 0 : period)
}

function boundsOf({ trend, season }: EtsForm, period: number): Float64Array[] {
  const share = [MARGIN, 1 - MARGIN]
  const any = [-Infinity, Infinity]
  const zero = [0, 0]
  const ranges = [
    share,
    trend === 'N' ? zero : share,
    season === 'N' ? zero : share,
    trend === 'Ad' ? [0.8, 0.98] : [1, 1],
    any,
    trend === 'N' ? zero : any,
    ...new Array<number[]>(period - 1).fill(any),
  ]
  return [0, 1].map((side) => Float64Array.from(ranges, (range) => range[side]))
}

/** First states from a decomposition and a line through the first values (Hyndman and others 2008, 2.6.1). */
function coldStart(values: Float64Array, { error, trend, season }: EtsForm, period: number): Float64Array {
  const { indices, adjusted } =
    season === 'N' ? { indices: [], adjusted: values } : adjustSeason(values, period, season === 'M')
  const head = adjusted.subarray(0, Math.max(10, 2 * period))
  const line = fitLine(head)
  const isSloped = trend !== 'N' && (error === 'A' || line.intercept + line.slope > 0)
  return Float64Array.of(
    // A smooth start: the likelihood has several peaks, and those nearest to it forecast M3 best.
    0.2 / period,
    trend === 'N' ? 0 : 0.01,
    season === 'N' ? 0 : 0.05,
    trend === 'Ad' ? 0.97 : 1,
    isSloped ? line.intercept : meanOf(head),
    isSloped ? line.slope : 0,
    ...indices.slice(0, -1),
  )
}

/** One form by maximum likelihood. `warmStart` is the `parameters` of an earlier fit in the same unit. */
export function fitEtsForm(
  kernels: ModelKernels,
  { values, unit }: ScaledSeries,
  form: EtsForm,
  season: number,
  warmStart?: Float64Array,
): EtsFit {
  const period = form.season === 'N' ? 1 : season
  const [lower, upper] = boundsOf(form, period)
  const size = lower.length
  const fitFrom = (start: Float64Array): Float64Array =>
    kernels.fitSmoothing(values, period, form.error === 'M', form.season === 'M', start, lower, upper)
  const warm = warmStart && fitFrom(warmStart)
  const result = warm !== undefined && warm[size] < Infinity ? warm : fitFrom(coldStart(values, form, period))
  const [alpha, betaShare, gammaShare, phi] = result
  const [sumOfSquares, level, slope, ...seasons] = result.subarray(size)
  const n = values.length
  const k = parameterCount(form, period)
  return {
    form,
    alpha,
    beta: alpha * betaShare,
    gamma: (1 - alpha) * gammaShare,
    phi,
    aicc: n > k + 1 ? n * Math.log(Math.max(sumOfSquares / n, EXACT)) + (2 * k * n) / (n - k - 1) : Infinity,
    parameters: result.subarray(0, size),
    forecast(horizon) {
      let slopes = 0
      return new Float64Array(horizon).map((_, h) => {
        slopes = phi * (slopes + 1)
        const base = level + slopes * slope
        return unit * (form.season === 'M' ? base * seasons[h % period] : base + seasons[h % period])
      })
    },
  }
}
