import { detectLayout } from './layout/detect.js'
import { toTable } from './layout/header.js'
import type { Layout } from './layout/layout.js'
import { columnsNamed } from './layout/names.js'
import { openSheet } from './open.js'
import type { ReadOptions, Remarks } from './options.js'
import { readOutcomeFile, type OutcomeFile } from './series/outcomes.js'
import { Records } from './series/records.js'
import { splitIntoSeries, type SeriesSet } from './series/split.js'
import type { Table } from './sheet.js'
import type { Source } from './source.js'
import { ECB_SERIES, fromEcbRound } from './surveys/ecb.js'
import { fromUsSurvey } from './surveys/us.js'

export type ForecastFile = SeriesSet & Remarks

/** A file's rows with the role of each column, before they are split into series. */
export interface FileRecords {
  records: Records
  outcomeFile: OutcomeFile | undefined
  /** A published survey may come without any. */
  needsOutcomes: boolean
}

/** Reads a file of forecasts in any format and layout, with outcomes from a second one if given. */
export async function readForecasts(
  source: Source,
  options: ReadOptions = {},
  actuals?: Source,
): Promise<ForecastFile> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const { records, outcomeFile, needsOutcomes } = await readRecords(source, options, actuals, remarks)
  return { ...splitIntoSeries(records, outcomeFile, { ...options, needsOutcomes }, remarks), ...remarks }
}

export async function readRecords(
  source: Source,
  options: ReadOptions,
  actuals: Source | undefined,
  remarks: Remarks,
): Promise<FileRecords> {
  const hasOutcomeFile = actuals !== undefined
  const sheet = await openSheet(source, options, remarks)
  const round = fromEcbRound(sheet, hasOutcomeFile, remarks)
  const plain = round ?? toTable(sheet, options, remarks)
  const survey = round ?? fromUsSurvey(plain, options, hasOutcomeFile, remarks)
  const table = survey ?? plain
  const layout = layoutOf(
    table,
    { ...options, series: options.series ?? (round && ECB_SERIES) },
    hasOutcomeFile,
  )
  if (round !== undefined) layout.time = [ECB_SERIES.indexOf('target')]
  const records = Records.read(table, layout, options, remarks)
  const outcomeFile = actuals && (await readOutcomes(actuals, records, options, remarks))
  return { records, outcomeFile, needsOutcomes: survey === undefined }
}

function layoutOf(table: Table, options: ReadOptions, hasOutcomeFile: boolean): Layout {
  const { actual } = options
  if (actual === undefined || columnsNamed(table.header, actual).length > 0)
    return detectLayout(table, options)
  // --actual may name a column of the second file, or one of a long table's forecasters.
  const layout = detectLayout(table, { ...options, actual: undefined })
  const isElsewhere = hasOutcomeFile || (layout.forecaster !== undefined && layout.actual === undefined)
  return isElsewhere ? layout : detectLayout(table, options)
}

async function readOutcomes(
  source: Source,
  records: Records,
  options: ReadOptions,
  remarks: Remarks,
): Promise<OutcomeFile> {
  const sheet = await openSheet(source, { encoding: options.encoding }, remarks)
  return readOutcomeFile(toTable(sheet, { actual: options.actual }, remarks), records, options, remarks)
}
