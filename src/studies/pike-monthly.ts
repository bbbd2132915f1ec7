import type { Engine } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'
import type { FformaModel } from '../forecast/fforma/model-file.js'
import { rollOrigins, type HorizonPanel } from '../forecast/rolling.js'
import { progressOf, type Progress } from '../progress.js'
import { SEASON, fformaForecasts } from './pike-fforma.js'
import { withYearlyNetworks } from './pike-networks.js'
import { TABLE_2, TABLE_3, TABLE_4, TABLE_5, type Published } from './pike-published.js'
import { monthOf, type MonthlySeries } from './pike-releases.js'
import {
  SIMPLE_SPECS,
  combined,
  curvesOf,
  learnedSpecs,
  relativeRmse,
  type Forecasts,
} from './pike-scores.js'
import type { Series, StudyTable, TableWithCurves } from './study.js'

// Pike and Vazquez-Grande, section 3.2 and appendices B and C.

export const MONTHLY_VARIABLES = ['PAYEMS', 'INDPRO']
const HORIZONS = [1, 6, 12, 24]
const FIRST_FORECAST_YEAR = 1970
const FIRST_SCORED_YEAR = 1975
const FIRST_DRAWN_YEAR = 1980

/** The tables whose methods learn once, from the outcomes before a year. */
export const FROZEN_TABLES = [
  { table: 4, year: 1980, published: TABLE_4 },
  { table: 5, year: 2001, published: TABLE_5 },
]

export interface Backtest extends MonthlySeries {
  panels: HorizonPanel[]
}

interface MonthlyRun {
  engine: Engine
  kernels: ModelKernels
  seed: number
  /** One for each of `MONTHLY_VARIABLES`. */
  backtests: Backtest[]
}

/** The pool refitted every month. Row 0 of each panel is made in January 1970, from the months before. */
export function backtestPool(
  kernels: ModelKernels,
  series: MonthlySeries,
  onProgress: (progress: Progress) => void,
): Backtest {
  const firstOrigin = monthOf(FIRST_FORECAST_YEAR) - series.firstMonth
  const steps = rollOrigins(withYearlyNetworks(kernels), series.values, {
    horizons: HORIZONS,
    season: SEASON,
    firstOrigin,
  })
  for (let done = 1; ; done++) {
    const step = steps.next()
    if (step.done) return { ...series, panels: step.value.panels }
    onProgress(progressOf(done, series.values.length - firstOrigin + 1))
  }
}

/** The row that is made in January of a year. */
const rowOf = (year: number): number => monthOf(year) - monthOf(FIRST_FORECAST_YEAR)

interface Layout {
  table: number
  title: string
  published: Published
  /** Forecasts made from this year on are scored. */
  year: number
  delay?: 'honest' | 'paper'
}

/** `forecastsOf` also gets the positions of the variable and of the horizon. */
function tabulate(
  { engine, backtests }: MonthlyRun,
  layout: Layout,
  forecastsOf: (panel: HorizonPanel, v: number, h: number) => Forecasts,
): StudyTable {
  const { table, title, published, year, delay = 'honest' } = layout
  const cells = backtests.flatMap(({ panels }, v) =>
    panels.flatMap((horizonPanel, h) => {
      const { data, horizon } = horizonPanel
      const errorsOf = (forecast: number[]): number[] =>
        forecast.map((value, t) => data.actual[t] - value).slice(rowOf(year))
      const benchmark = errorsOf(combined(engine, data, { mean: 'mean' }, { delay: horizon }).mean)
      return Object.entries(forecastsOf(horizonPanel, v, h)).map(([method, forecast]) => ({
        table,
        delay,
        variable: MONTHLY_VARIABLES[v],
        method,
        measure: 'relative-rmse',
        horizon,
        ...relativeRmse(errorsOf(forecast), benchmark, Math.max(horizon, SEASON)),
        published: published[method]?.[v * HORIZONS.length + h],
      }))
    }),
  )
  return {
    title: `Table ${table}, ${title}: RMSE relative to the pool's mean's`,
    rows: ['variable', 'method'],
    column: 'horizon',
    cells,
  }
}

function fformaByVariable({ kernels, backtests }: MonthlyRun, model?: FformaModel): Promise<number[][][]> {
  return Promise.all(backtests.map(({ values, panels }) => fformaForecasts(kernels, values, panels, model)))
}

/** Table 2, with the honest delay and without. */
export async function combinationTables(run: MonthlyRun): Promise<TableWithCurves[]> {
  const specs = { ...SIMPLE_SPECS, ...learnedSpecs(run.seed) }
  const fforma = await fformaByVariable(run)
  const layout = { table: 2, published: TABLE_2, year: FIRST_SCORED_YEAR }
  const series: Series[] = []
  const honest = tabulate(
    run,
    { ...layout, title: 'delay = horizon (but fforma learned from M3, which runs into the 1990s)' },
    ({ data, delay, horizon }, v, h) => {
      const forecasts = { ...combined(run.engine, data, specs, { delay }), fforma: fforma[v][h] }
      if (horizon !== SEASON) return forecasts
      const keys = { figure: 2, variable: MONTHLY_VARIABLES[v], firstYear: FIRST_DRAWN_YEAR, perYear: SEASON }
      const mean = combined(run.engine, data, { mean: 'mean' }, { delay })
      series.push(
        ...curvesOf(keys, data.actual, { ...mean, ...forecasts }, rowOf(FIRST_DRAWN_YEAR) - horizon + 1),
      )
      return forecasts
    },
  )
  return [
    { ...honest, series },
    tabulate(
      run,
      { ...layout, title: 'delay 1 (looks ahead beyond horizon 1)', delay: 'paper' },
      ({ data }) => combined(run.engine, data, specs, { delay: 1 }),
    ),
  ]
}

/** Table 3. */
export function memberTable(run: MonthlyRun): StudyTable {
  const layout = { table: 3, title: 'members of the pool', published: TABLE_3, year: FIRST_SCORED_YEAR }
  return tabulate(run, layout, ({ data }) => data.forecasts)
}

/** Table 4 or 5. `model` must have learned from nothing later than the other methods do. */
export async function frozenTable(
  run: MonthlyRun,
  frozen: (typeof FROZEN_TABLES)[number],
  model: FformaModel,
): Promise<StudyTable> {
  const fforma = await fformaByVariable(run, model)
  const layout = { ...frozen, title: `trained once, on outcomes before ${frozen.year}` }
  return tabulate(run, layout, ({ data, delay, horizon }, v, h) => ({
    // Row t forecasts the month that row t + horizon - 1 is made in.
    ...combined(run.engine, data, learnedSpecs(run.seed), {
      delay,
      train: rowOf(frozen.year) - horizon + 1,
    }),
    fforma: fforma[v][h],
  }))
}
