import type { EngineName } from '../engine/engine.js'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { readHorizon, readModels } from '../forecast/inputs.js'
import type { BacktestRecord } from '../forecast/record.js'
import { FFORMA, toForecastSettings } from '../forecast/settings.js'
import type { ForecastOptions } from '../forecast/types.js'
import { readHistories, type HistoryFile, type SeriesHistory } from '../io/history/read.js'
import { readJsonDocument } from '../io/json-document.js'
import type { ReadOptions } from '../io/options.js'
import { openSource } from '../node/file-source.js'
import { forecastAll } from '../node/forecast-all.js'
import type { ForecastRequest, Forecasted } from '../node/forecast-worker.js'
import { forecastCsv, type SeriesForecast } from '../report/forecast-csv.js'
import { describeForecasts } from '../report/forecast-text.js'
import type { Page } from '../report/html/page/document.js'
import { deliver, titleFor, type OutputFlags } from './deliver.js'
import { withProgress } from './long-run.js'
import { say, sayWarnings } from './terminal.js'

/** Of more series than this, those that a report draws are fitted again. */
const MOST_RECORDS_KEPT = 200

export interface ForecastFlags extends Omit<ReadOptions, 'horizon'>, OutputFlags {
  horizon: number
  season?: number
  method?: string[]
  model?: string[]
  origins?: number
  level?: number[]
  fformaModel?: string
  threads?: number
  engine: EngineName
}

interface Outcomes {
  series: (SeriesForecast & Pick<SeriesHistory, 'keys'>)[]
  /** For each of those, what a report needs besides. */
  extras: (Forecasted & { history: SeriesHistory })[]
  skipped: { id: string | null; error: InputError }[]
}

async function readFformaFile({ fformaModel: path, method }: ForecastFlags): Promise<unknown> {
  if (path === undefined) return undefined
  if (!method?.includes(FFORMA)) throw new InputError('--fforma-model', 'needs --method fforma', 'Add it')
  const source = await openSource(path)
  const document = readJsonDocument(source, { notes: [], warnings: [] })
  const { readFformaModel } = await import('../forecast/fforma/model-file.js')
  readFformaModel(document, source.name)
  return document
}

/** Checked before the file is read, so that a slip in a flag fails once and at once. */
async function optionsFrom(flags: ForecastFlags): Promise<ForecastOptions> {
  const { horizon, method: methods, model: models, origins, level: levels } = flags
  readHorizon(horizon, '--horizon')
  readModels(models, '--model')
  const options = { horizon, methods, models, origins, levels, fformaModel: await readFformaFile(flags) }
  toForecastSettings(options)
  return options
}

function seasonNote({ frequency, season }: SeriesHistory): string {
  if (frequency === undefined) return 'The periods show no season; give --season if there is one.'
  return `The periods are ${frequency}, so ${season === 1 ? 'there is no season' : `the season is ${season}`}; --season sets another.`
}

function forecastEach(
  histories: SeriesHistory[],
  options: ForecastOptions,
  flags: ForecastFlags,
  keeps: ForecastRequest['keeps'],
): Promise<(Forecasted | InputError)[]> {
  const requests = histories.map(({ values, season }) => ({
    engine: flags.engine,
    values,
    options: { ...options, season: flags.season ?? season },
    keeps,
  }))
  const total = requests.length
  return withProgress('series', (onProgress) =>
    forecastAll(requests, flags.threads, (done) =>
      onProgress({ done: Math.floor(done), total, fraction: done / total }),
    ),
  )
}

async function forecastFile(
  file: HistoryFile,
  options: ForecastOptions,
  flags: ForecastFlags,
): Promise<Outcomes> {
  const histories = file.series.filter((series) => 'values' in series)
  if (flags.season === undefined) for (const note of new Set(histories.map(seasonNote))) say(note)
  const keeps =
    flags.report === undefined ? undefined : histories.length <= MOST_RECORDS_KEPT ? 'record' : 'test'
  const results = await forecastEach(histories, options, flags, keeps)
  const outcomes: Outcomes = {
    series: [],
    extras: [],
    skipped: file.series.filter((series) => 'error' in series),
  }
  results.forEach((outcome, i) => {
    const { id, keys, after, warnings } = histories[i]
    if (outcome instanceof InputError) outcomes.skipped.push({ id, error: outcome })
    else {
      const { result } = outcome
      outcomes.extras.push({ ...outcome, history: histories[i] })
      const periods = result.forecast.map((_, h) => after(h + 1))
      outcomes.series.push({ id, keys, periods, ...result, warnings: [...warnings, ...result.warnings] })
    }
  })
  return outcomes
}

/** Each different warning once, with the series that it is about. */
function warningsOf({ series, skipped }: Outcomes): string[] {
  const idsByWarning = new Map<string, (string | null)[]>()
  for (const { id, warnings } of series) {
    for (const warning of warnings) {
      if (!idsByWarning.has(warning)) idsByWarning.set(warning, [])
      idsByWarning.get(warning)?.push(id)
    }
  }
  return [
    ...skipped.map(({ id, error }) => `${id} was skipped. ${error.message}`),
    ...Array.from(idsByWarning, ([warning, [id, ...others]]) =>
      id === null ? warning : `${id}${others.length > 0 ? ` and ${others.length} more` : ''}: ${warning}`,
    ),
  ]
}

async function reportOn(
  { series, extras }: Outcomes,
  options: ForecastOptions,
  flags: ForecastFlags,
  page: Pick<Page, 'title' | 'warnings' | 'notes'>,
): Promise<string> {
  const { forecastPage } = await import('../report/html/forecast/page.js')
  const all = series.map((own, s) => ({
    ...own,
    pValue: extras[s].pValue ?? NaN,
    after: extras[s].history.after,
  }))
  const recordsOf = async (wanted: number[]): Promise<BacktestRecord[]> => {
    const again = extras[0].record
      ? undefined
      : await forecastEach(
          wanted.map((s) => extras[s].history),
          options,
          flags,
          'record',
        )
    return wanted.map((s, i) => ((again?.[i] ?? extras[s]) as Required<Forecasted>).record)
  }
  return forecastPage(await loadEngine(flags.engine), all, recordsOf, page)
}

export async function runForecast(path: string, flags: ForecastFlags): Promise<void> {
  const options = await optionsFrom(flags)
  await deliver(flags, [path, flags.fformaModel ?? path], async () => {
    const file = await readHistories(await openSource(path), { ...flags, horizon: undefined })
    for (const note of file.notes) say(note)
    const outcomes = await forecastFile(file, options, flags)
    const { series, skipped } = outcomes
    if (series.length === 0) throw skipped[0].error
    const warnings = [...file.warnings, ...warningsOf(outcomes)]
    sayWarnings(warnings)
    return {
      json: { series, skipped: skipped.map(({ id, error }) => ({ id, error: error.message })), warnings },
      text: () => describeForecasts(series),
      csv: () => forecastCsv(series),
      html: () => reportOn(outcomes, options, flags, { title: titleFor(path), warnings, notes: file.notes }),
    }
  })
}
