// blendcast/report: each function gives a whole HTML document, which needs no script and no network.

import { combinePanel } from '../../backtest/combine.js'
import { toSettings } from '../../backtest/settings.js'
import type { CombineOptions } from '../../backtest/types.js'
import { replayWeights } from '../../backtest/weight-path.js'
import { wasmCombining as engine } from '../../engine/wasm/index.js'
import { InputError } from '../../errors.js'
import type { ForecastOptions } from '../../forecast/types.js'
import type { FileContent, ReadSeriesOptions } from '../../io/read-series.js'
import { toPanel } from '../../panel/from-input.js'
import type { PanelInput, Value } from '../../panel/panel.js'
import type {
  DistributionInput,
  ProbabilisticOptions,
  QuantileInput,
  QuantileOptions,
} from '../../probabilistic/backtest/types.js'
import type { SimulationResult } from '../../simulate/result.js'
import type { Scenario } from '../../simulate/scenario.js'
import { checkKeys, isRecord, quote } from '../../validate.js'
import { seriesFacts, seriesSections } from './combine/series.js'
import type { Subject } from './combine/subject.js'
import { toDocument } from './page/document.js'
import { simulationPage } from './simulate/page.js'

export { BlendcastError, EngineError, InputError } from '../../errors.js'

export interface ReportOptions {
  /** The page's heading. */
  title?: string
}

export interface FileReportOptions extends ReadSeriesOptions, CombineOptions, ReportOptions {
  /** Learns one set of weights from all series together. Default false. */
  pool?: boolean
}

export interface SimulationReportOptions extends ReportOptions {
  /** What was run. The page then shows its description, and ends with it. */
  scenario?: Scenario
}

function optionalText(given: unknown, place: string): string | undefined {
  if (given === undefined || typeof given === 'string') return given
  throw new InputError(place, `must be text, not ${quote(given)}`)
}

/** Parts the title from the options that are passed on. */
function titled(options: unknown): [title: string | undefined, rest: Record<string, unknown>] {
  if (!isRecord(options)) throw new InputError('options', `must be an object, not ${quote(options)}`)
  const { title, ...rest } = options
  return [optionalText(title, 'title'), rest]
}

/** Reads a file of one series or many, and gives the page that `blendcast combine --report` writes. */
export async function fileReport(content: FileContent, options: FileReportOptions = {}): Promise<string> {
  const [title, rest] = titled(options)
  return (await import('./combine/read-file.js')).readAndReport(engine, content, rest, title)
}

/** Runs `combine`, with the confidence set unless that is turned off, and reports on it. */
export async function combineReport(
  data: PanelInput,
  options: CombineOptions & ReportOptions = {},
): Promise<string> {
  const [title = 'Forecast combination', rest] = titled(options)
  const settings = toSettings({ ...rest, confidenceSet: rest.confidenceSet ?? true })
  const panel = toPanel(data)
  const result = combinePanel(engine, panel, settings)
  const replay: Subject['replay'] = (plan, watch) => replayWeights(engine, panel, plan, settings, watch)
  const subject = { panel, settings, result, isPooled: false, replay }
  return toDocument({
    title,
    facts: seriesFacts(subject),
    body: seriesSections(subject),
    warnings: result.warnings,
  })
}

/** Runs `forecast` of blendcast/forecast, and reports on it. */
export async function forecastReport(
  series: ArrayLike<Value>,
  options: ForecastOptions & ReportOptions,
): Promise<string> {
  const [title = 'Forecast', rest] = titled(options)
  return (await import('./forecast/from-input.js')).reportOnSeries(series, rest, title)
}

/** Runs `combineQuantiles` of blendcast/probabilistic, and reports on it. */
export async function quantileReport(
  data: QuantileInput,
  options: QuantileOptions & ReportOptions = {},
): Promise<string> {
  const [title = 'Quantile combination', rest] = titled(options)
  return (await import('./probabilistic/from-input.js')).reportOnQuantiles(data, rest, title)
}

/** Runs `combineDistributions` of blendcast/probabilistic, and reports on it. */
export async function distributionReport(
  data: DistributionInput,
  options: ProbabilisticOptions & ReportOptions = {},
): Promise<string> {
  const [title = 'Combination of distributions', rest] = titled(options)
  return (await import('./probabilistic/from-input.js')).reportOnDistributions(data, rest, title)
}

/** Reports on what `simulate` gave. */
export async function simulationReport(
  result: SimulationResult,
  options: SimulationReportOptions = {},
): Promise<string> {
  const { title, scenario } = checkKeys(options, ['title', 'scenario'], 'options')
  if (!isRecord(result) || !Array.isArray(result.cases) || result.cases.length === 0)
    throw new InputError('result', 'is not the result of a simulation', 'Pass what simulate resolves to')
  if (scenario !== undefined && !isRecord(scenario))
    throw new InputError('scenario', `must be an object, not ${quote(scenario)}`)
  return simulationPage(result, { title: optionalText(title, 'title'), scenario: options.scenario })
}
