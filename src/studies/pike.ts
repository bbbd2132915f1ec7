import type { Engine } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'
import { trainFforma } from '../forecast/fforma/train.js'
import type { Source } from '../io/source.js'
import { check, oneOf } from '../validate.js'
import type { Progress } from '../progress.js'
import { readM3 } from './m3.js'
import { SEASON, TRAINING_HORIZON, seriesBefore } from './pike-fforma.js'
import {
  FROZEN_TABLES,
  MONTHLY_VARIABLES,
  backtestPool,
  combinationTables,
  frozenTable,
  memberTable,
  type Backtest,
} from './pike-monthly.js'
import { readFirstReleases, type MonthlySeries } from './pike-releases.js'
import { SURVEY_LEADS, pikeSurveyTables, readEcbSurvey, type Survey } from './pike-survey.js'
import type { Findings } from './study.js'

// Pike and Vazquez-Grande (2020). docs/pike.md lists where the paper had to be interpreted.

const TABLES = ['1', '2', '3', '4', '5']

export interface PikeOptions {
  /** Default: all. */
  table?: string[]
  seed?: number
}

interface PikeHost {
  engine: Engine
  kernels: ModelKernels
  /** Gives a file such as `ecb_spf/HICP.csv`. */
  open(path: string): Promise<Source>
  /** Runs one long stage, which counts `things`. */
  withProgress<Result>(
    things: string,
    work: (onProgress: (progress: Progress) => void) => Result,
  ): Promise<Result>
}

export async function pike(
  { engine, kernels, open, withProgress }: PikeHost,
  { table = TABLES, seed = 1 }: PikeOptions,
): Promise<Findings> {
  const wanted = table.map((id) => Number(check(oneOf(...TABLES), id, '--table')))
  const frozen = FROZEN_TABLES.filter((design) => wanted.includes(design.table))
  // Every file is read first, so that a bad one fails before the long part.
  const surveys: Survey[] = []
  for (const [name, lead] of wanted.includes(1) ? Object.entries(SURVEY_LEADS) : [])
    surveys.push(await readEcbSurvey(await open(`ecb_spf/${name}.csv`), lead))
  const monthly: MonthlySeries[] = []
  for (const name of wanted.some((id) => id > 1) ? MONTHLY_VARIABLES : [])
    monthly.push(await readFirstReleases(await open(`us_monthly/${name}_releases.csv`)))
  const m3 = frozen.length > 0 ? await readM3(await open('m3/series.csv')) : []
  const collections = frozen.map(({ year }) => seriesBefore(m3, year))

  const tables = wanted.includes(1) ? pikeSurveyTables(engine, surveys, seed) : []
  const backtests: Backtest[] = []
  for (const [v, series] of monthly.entries())
    backtests.push(
      await withProgress(`origins of ${MONTHLY_VARIABLES[v]}`, (onProgress) =>
        backtestPool(kernels, series, onProgress),
      ),
    )
  const run = { engine, kernels, seed, backtests }
  if (wanted.includes(2)) tables.push(...(await combinationTables(run)))
  if (wanted.includes(3)) tables.push(memberTable(run))
  for (const [k, design] of frozen.entries()) {
    const { model } = await withProgress(`series for Table ${design.table}`, (onProgress) =>
      trainFforma(kernels, collections[k], { horizon: TRAINING_HORIZON, season: SEASON, seed, onProgress }),
    )
    tables.push(await frozenTable(run, design, model))
  }
  return { tables, series: tables.flatMap(({ series = [] }) => series) }
}
