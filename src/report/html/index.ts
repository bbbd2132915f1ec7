// blendcast/report: each function gives a whole HTML document, which needs no script and no network.

import { combinePanel } from '../../backtest/combine.js'
import { toSettings } from '../../backtest/settings.js'
import type { CombineOptions } from '../../backtest/types.js'
import { replayWeights } from '../../backtest/weight-path.js'
import { wasmCombining as engine } from '../../engine/wasm/index.js'
import { InputError } from '../../errors.js'
import { toPanel } from '../../panel/from-input.js'
import type { PanelInput } from '../../panel/panel.js'
import type { SimulationResult } from '../../simulate/result.js'
import { checkKeys, isRecord, quote } from '../../validate.js'
import { seriesFacts, seriesSections } from './combine/series.js'
import type { Subject } from './combine/subject.js'
import { notes } from './page/blocks.js'
import { toDocument } from './page/document.js'
import { simulationPage } from './simulate/page.js'

export interface ReportOptions {
  /** The page's heading. */
  title?: string
}

function optionalText(given: unknown, place: string): string | undefined {
  if (given === undefined || typeof given === 'string') return given
  throw new InputError(place, `must be text, not ${quote(given)}`)
}

/** Runs `combine`, with the confidence set unless that is turned off, and reports on it. */
export async function combineReport(
  data: PanelInput,
  options: CombineOptions & ReportOptions = {},
): Promise<string> {
  if (!isRecord(options)) throw new InputError('options', `must be an object, not ${quote(options)}`)
  const { title, ...rest } = options
  const settings = toSettings({ ...rest, confidenceSet: rest.confidenceSet ?? true })
  const panel = toPanel(data)
  const result = combinePanel(engine, panel, settings)
  const replay: Subject['replay'] = (plan, watch) => replayWeights(engine, panel, plan, settings, watch)
  const subject = { panel, settings, result, isPooled: false, replay }
  return toDocument({
    title: optionalText(title, 'title') ?? 'Forecast combination',
    facts: seriesFacts(subject),
    body: [seriesSections(subject), notes(result.warnings)],
  })
}

/** Reports on what `simulate` gave. */
export async function simulationReport(
  result: SimulationResult,
  options: ReportOptions & { description?: string } = {},
): Promise<string> {
  const { title, description } = checkKeys(options, ['title', 'description'], 'options')
  if (!isRecord(result) || !Array.isArray(result.cases) || result.cases.length === 0)
    throw new InputError('result', 'is not the result of a simulation', 'Pass what simulate resolves to')
  return simulationPage(result, {
    title: optionalText(title, 'title'),
    description: optionalText(description, 'description'),
  })
}
