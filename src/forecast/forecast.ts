import type { CombiningEngine, MethodRun } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'
import { InputError } from '../errors.js'
import { fewestErrorsFor } from '../evaluate/error-intervals.js'
import { resolveMethod } from '../methods/resolve.js'
import type { Value } from '../panel/panel.js'
import { unfilledWarnings } from '../panel/unfilled.js'
import { progressOf } from '../progress.js'
import { listOf, plural } from '../validate.js'
import { noModelFits } from './attempt.js'
import { readSeries } from './inputs.js'
import type { BacktestRecord } from './record.js'
import { rollOrigins, type RollingResult } from './rolling.js'
import { originsFor, toForecastSettings, type ForecastSettings } from './settings.js'
import { intervalsAhead, runPlan, runWeights, scorerFor } from './step-runs.js'
import type { CombinedForecast, ForecastOptions, ForecastResult } from './types.js'

/** How long to work before timers, signals and drawing have a turn. */
const LONGEST_TURN_MS = 100

interface Backtest extends RollingResult {
  /** For each origin, from the values before it alone. */
  fformaByOrigin: Record<string, number>[]
}

async function backtestPool(
  kernels: ModelKernels,
  series: Float64Array,
  origins: number,
  settings: ForecastSettings,
): Promise<Backtest> {
  const { horizon, season, models, usesFforma, fformaModel, onProgress } = settings
  const fforma = usesFforma ? await import('./fforma/weights.js') : undefined
  const horizons = Array.from({ length: horizon }, (_, h) => h + 1)
  const steps = rollOrigins(kernels, series, {
    horizons,
    season,
    models,
    firstOrigin: series.length - origins,
  })
  const fformaByOrigin: Record<string, number>[] = []
  let turnStarted = performance.now()
  for (let done = 1; ; done++) {
    const step = steps.next()
    if (step.done) return { ...step.value, fformaByOrigin }
    if (fforma)
      fformaByOrigin.push(await fforma.fformaWeights(kernels, step.value.values, season, fformaModel))
    onProgress?.(progressOf(done, origins + 1))
    if (performance.now() - turnStarted < LONGEST_TURN_MS) continue
    await new Promise((resolve) => setTimeout(resolve))
    turnStarted = performance.now()
  }
}

/** Fits the pool at a run of origins, and combines each step ahead on its own, in real time. */
export async function forecastWithRecord(
  engine: CombiningEngine,
  kernels: ModelKernels,
  data: ArrayLike<Value>,
  options: ForecastOptions,
): Promise<{ result: ForecastResult; record: BacktestRecord }> {
  const settings = toForecastSettings(options)
  const given = readSeries(data)
  const series = given.subarray(given.findIndex((value) => !Number.isNaN(value)))
  const origins = originsFor(series.length, settings)
  const { panels, latest, warnings, fformaByOrigin } = await backtestPool(kernels, series, origins, settings)
  if (latest.length === 0) throw noModelFits(warnings)

  const average = runPlan(engine, panels, resolveMethod('mean').plan)
  const score = scorerFor(panels, average)
  const names = Object.keys(panels[0].data.forecasts)
  const summarise = (method: string, runs: MethodRun[]): CombinedForecast => ({
    method,
    forecast: runs.map(({ forecast }) => forecast[origins]),
    weights: runs.map(({ weights }) => latest.map(({ model }) => weights[names.indexOf(model)])),
    intercepts: runs.map(({ intercept }) => intercept),
    ...score(runs.map(({ forecast }) => forecast)),
    ...(settings.levels.length > 0 && { intervals: intervalsAhead(panels, runs, settings.levels) }),
  })
  const runs = settings.methods.map(({ plan }) =>
    plan ? runPlan(engine, panels, plan) : runWeights(panels, fformaByOrigin),
  )
  const results = settings.methods.map(({ label }, k) => summarise(label, runs[k]))
  const failed = results.find(({ forecast }) => forecast.some(Number.isNaN))
  if (failed)
    throw new InputError(
      failed.method,
      'gives no weight to any model that could be fitted',
      'Fit more models',
    )

  // A method that had too little to learn from by the last origin had too little at every one.
  const unlearnedSteps = runs.map((steps) => steps.filter((run) => run.equalWeightRows > origins).length)
  for (const count of new Set(unlearnedSteps.filter((steps) => steps > 0))) {
    const labels = results.filter((_, k) => unlearnedSteps[k] === count).map(({ method }) => method)
    warnings.push(
      `${listOf(labels, 'and')}: too few origins to learn from at ${plural(count, 'step')} of ${panels.length}, which got equal weights.`,
    )
  }
  for (const { level, lower } of results[0].intervals ?? []) {
    const steps = lower.filter(Number.isNaN).length
    const needed = fewestErrorsFor(level) + settings.horizon - 1
    if (steps > 0)
      warnings.push(
        `Too few past errors for the ${level}% interval at ${plural(steps, 'step')} of ${panels.length}. It takes at least ${needed} origins.`,
      )
  }
  warnings.push(...unfilledWarnings(series))
  const result = {
    forecast: results[0].forecast.slice(),
    season: settings.season,
    origins,
    results,
    models: latest.map((fit) => ({
      ...fit,
      ...score(panels.map(({ data }) => data.forecasts[fit.model])),
    })),
    warnings,
  }
  const forecastsOf = (steps: MethodRun[]): number[][] => steps.map(({ forecast }) => forecast)
  const { plan } = settings.methods[0]
  return {
    result,
    record: {
      series,
      panels,
      average: forecastsOf(average),
      methods: runs.map(forecastsOf),
      plan,
      fformaByOrigin,
    },
  }
}

export async function forecastSeries(
  ...given: Parameters<typeof forecastWithRecord>
): Promise<ForecastResult> {
  return (await forecastWithRecord(...given)).result
}
