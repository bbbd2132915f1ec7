import type { ModelKernels } from '../../engine/reference/models/index.js'
import type { Model } from '../model.js'
import { fitEtsForm, nameOfForm, parameterCount, scaleSeries, type EtsFit, type EtsForm } from './ets-form.js'

/** Each phase has a first state to estimate, so longer seasons are left to TBATS and STL. */
const LONGEST_SEASON = 24
/** A warm start stays on its peak of the likelihood, so fits start afresh once the series has grown this much. */
const GROWTH_BETWEEN_COLD_STARTS = 1.1
const SIMPLE: EtsForm = { error: 'A', trend: 'N', season: 'N' }

interface WarmStart {
  /** Of the series at the last cold start. */
  length: number
  unit: number
  parameters: Map<string, Float64Array>
}

function canFitSeason(series: Float64Array, season: number): boolean {
  return season > 1 && season <= LONGEST_SEASON && series.length >= 2 * season
}

/** Additive errors with a multiplicative season are unstable, and left out (Hyndman and Khandakar 2008). */
function formsFor(series: Float64Array, period: number): EtsForm[] {
  const errors = series.every((value) => value > 0) ? (['A', 'M'] as const) : (['A'] as const)
  const seasons = canFitSeason(series, period) ? (['N', ...errors] as const) : (['N'] as const)
  const forms = errors
    .flatMap((error) =>
      (['N', 'A', 'Ad'] as const).flatMap((trend) => seasons.map((season) => ({ error, trend, season }))),
    )
    .filter((form) => !(form.error === 'A' && form.season === 'M'))
    .filter((form) => series.length > parameterCount(form, period) + 1)
  return forms.length > 0 ? forms : [SIMPLE]
}

function leastAicc(fits: EtsFit[]): EtsFit {
  return fits.reduce((best, next) => (next.aicc < best.aicc - 1e-6 ? next : best))
}

/** Simple exponential smoothing, ETS(A,N,N). */
export function fitSimpleSmoothing(kernels: ModelKernels, series: Float64Array): EtsFit {
  return fitEtsForm(kernels, scaleSeries(series), SIMPLE, 1)
}

function fitAdditiveTrend(kernels: ModelKernels, series: Float64Array, period: number): EtsFit {
  const scaled = scaleSeries(series)
  const season = period > 1 ? 'A' : 'N'
  return leastAicc(
    (['A', 'Ad'] as const).map((trend) => fitEtsForm(kernels, scaled, { error: 'A', trend, season }, period)),
  )
}

/** Holt's linear method, ETS(A,A,N), damped if AICc prefers it. */
export function fitHolt(kernels: ModelKernels, series: Float64Array): EtsFit {
  return fitAdditiveTrend(kernels, series, 1)
}

/** Additive Holt-Winters, ETS(A,A,A), damped if AICc prefers it. Undefined without two cycles of 2 to 24. */
export function fitHoltWinters(
  kernels: ModelKernels,
  series: Float64Array,
  season: number,
): EtsFit | undefined {
  return canFitSeason(series, season) ? fitAdditiveTrend(kernels, series, season) : undefined
}

export const etsModel: Model = {
  name: 'ets',
  description: 'Exponential smoothing, its error, trend, damping and season chosen by AICc',
  fit(kernels, series, season, warmStart) {
    const given = warmStart as WarmStart | undefined
    const earlier = given && series.length <= GROWTH_BETWEEN_COLD_STARTS * given.length ? given : undefined
    const scaled = scaleSeries(series, earlier?.unit)
    const fits = formsFor(series, season).map((form) =>
      fitEtsForm(kernels, scaled, form, season, earlier?.parameters.get(nameOfForm(form))),
    )
    const { form, forecast } = leastAicc(fits)
    const parameters = new Map(fits.map((fit) => [nameOfForm(fit.form), fit.parameters]))
    // Zeros alone give no unit to keep.
    const next: WarmStart | undefined = series.some((value) => value !== 0)
      ? { length: earlier?.length ?? series.length, unit: scaled.unit, parameters }
      : undefined
    return { summary: nameOfForm(form), forecast, warmStart: next }
  },
}
